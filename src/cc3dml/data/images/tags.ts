// What a model's tags say about an image.

import { MEDIUM, type CellTypes } from '../../../model/cell-types.js';
import { boxRows } from '../../../model/data/boxes.js';
import { ImageError, type Raster } from '../../../model/data/raster.js';
import type { BoxesSpec } from '../../../model/initializers.js';
import { unknownName } from '../../../model/names.js';
import type { SiteValues } from '../../../model/solvers.js';
import { excerpt } from '../../../model/words.js';
import type { Tag } from '../../tag.js';
import type { Value } from '../../value.js';

/** How an image becomes a part of a model. */
export interface Conversion<Part> {
  /** All that the result depends on, as plain data. */
  readonly settings: object;
  readonly flipY: boolean;
  convert(image: Raster): Part;
}

interface LabelRange {
  readonly type: string;
  readonly from: number;
  readonly to: number;
}

export function fieldConversion(name: Tag): Conversion<SiteValues> {
  const flipY = readFlip(name);
  const given = name.attribute('Scale')?.number().value ?? 1;
  // One that is no number has been reported.
  const scale = Number.isNaN(given) ? 1 : given;
  return { settings: { flipY, scale }, flipY, convert: (image) => image.field(scale) };
}

export function cellConversion(steppable: Tag, name: Tag, cellTypes: CellTypes): Conversion<BoxesSpec> {
  const flipY = readFlip(name);
  const typeIn = (value: Value): string => {
    if (cellTypes.names.includes(value.text)) return value.text;
    value.fail(unknownName('cell type', value.text, cellTypes.names));
    return MEDIUM;
  };
  const named = steppable.child('Type')?.value;
  const otherwise = named ? typeIn(named) : cellTypes.nameOf(1);
  const ranges: LabelRange[] = [];
  const lists = steppable.all('Labels').map((tag) => {
    const own = readRanges(tag.value, typeIn(tag.requiredAttribute('Type')), ranges);
    ranges.push(...own);
    return { tag, own };
  });
  const convert = (image: Raster): BoxesSpec => {
    const unmet = new Set(ranges);
    const cells = image.cells((label) => {
      const holding = ranges.filter(({ from, to }) => from <= label && label <= to);
      for (const range of holding) unmet.delete(range);
      const type = holding[0]?.type ?? otherwise;
      if (type !== undefined) return type;
      throw new ImageError(
        'its cells get the type with id 1, and the model has none; declare one in the CellType plugin, or name another in <Type>',
      );
    });
    for (const { tag, own } of lists) {
      const absent = own
        .filter((range) => unmet.has(range))
        .map(({ from, to }) => (to > from ? `${from}-${to}` : from));
      if (absent.length > 0) tag.warn(`lists ${excerpt(absent.join(', '))}, which the image lacks; correct the list`);
    }
    const [first] = boxRows(cells);
    if (!first && !steppable.findings.hasErrors)
      name.warn('places no cells, since every label is medium; check the image');
    return cells;
  };
  return { settings: { flipY, otherwise, ranges }, flipY, convert };
}

function readFlip(name: Tag): boolean {
  return name.attribute('FlipY')?.choice('value of FlipY', { true: true, false: false })?.value ?? false;
}

function readRanges(list: Value, type: string, earlier: readonly LabelRange[]): LabelRange[] {
  const items = list.text.replace(/\s*[-–]\s*/g, '-').split(/[\s,;]+/);
  return items.flatMap((item) => {
    const [from, to = from] = /^\d+(-\d+)?$/.test(item) ? item.split('-').map(Number) : [NaN];
    const rival = earlier.find((other) => other.type !== type && other.from <= to && from <= other.to);
    if (!(from >= 1 && to >= from)) list.error(`has "${excerpt(item)}"; list labels from 1 up, as in 3, 5-9`);
    else if (rival) list.error(`has ${item}, but label ${Math.max(from, rival.from)} is ${rival.type}; list it once`);
    else return [{ type, from, to }];
    return [];
  });
}
