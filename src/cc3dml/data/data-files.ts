import { siteCount, type Point } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import { ImageError, type Raster } from '../../model/data/raster.js';
import type { Findings } from '../../model/findings.js';
import type { BoxesSpec } from '../../model/initializers.js';
import { LIMITS } from '../../model/limits.js';
import type { SiteValues } from '../../model/solvers.js';
import { excerpt } from '../../model/words.js';
import type { SourceText } from '../source-text.js';
import { Sourced } from '../sourced.js';
import type { Tag } from '../tag.js';
import type { Value } from '../value.js';
import { readConcentrations } from './concentrations.js';
import { decodeImage, isImageName } from './images/decode.js';
import { cellConversion, fieldConversion, type Conversion } from './images/tags.js';
import { readPiff } from './piff.js';
import type { Target } from './site-columns.js';
import type { Table } from './table.js';

/** Why a file cannot be read, and how to fix that. */
interface Fault {
  readonly fault: string;
}

/** Finds and decodes the text file that a model names. */
export type FileReader = (name: string, maxBytes: number) => SourceText | Fault;

/** The same for a data file. An image is left as bytes. */
export type DataReader = (
  name: string,
  maxBytes: number,
) => SourceText | { readonly file: string; readonly bytes: Uint8Array } | Fault;

type Known<Contents> = [key: string, table: Table<Contents>][];

/** The data files read so far, each under the name that the model gives it. An image's settings follow on a second line. */
export interface Tables {
  readonly concentrations: Known<SiteValues>;
  readonly boxes: Known<BoxesSpec>;
}

const NO_FILES: Fault = { fault: 'no files can be read here; load the model again' };

/** The data files of one model. Each is read once, however often the model is. */
export class DataFiles {
  private readonly images = new Map<string, { readonly file: string; readonly image: Raster } | Fault>();

  constructor(
    private readonly tables: Tables,
    private readonly readFile: DataReader | undefined,
    private readonly findings: Findings,
  ) {}

  /** Comes before the model is read, which cannot wait for a decoder. */
  async decodeImages(paths: readonly string[]): Promise<void> {
    const known = [...this.tables.concentrations, ...this.tables.boxes].map(([key]) => key.split('\n')[0]);
    for (const path of new Set(paths)) {
      if (!isImageName(path) || known.includes(path)) continue;
      const source = this.readFile?.(path, LIMITS.imageBytes) ?? NO_FILES;
      if ('fault' in source) this.images.set(path, source);
      else if ('bytes' in source)
        this.images.set(path, await decodeImage(source.bytes).then((image) => ({ file: source.file, image }), faultOf));
    }
  }

  concentrations(name: Tag, target: Target): Sourced<SiteValues> | undefined {
    const known = this.tables.concentrations;
    if (isImageName(name.value.text)) return this.fromImage(name.value, known, fieldConversion(name), target.dim);
    const parse = (source: SourceText): Table<SiteValues> | undefined =>
      readConcentrations(source, target, this.findings);
    return this.fromText(name.value, known, parse, LIMITS.concentrationFileBytes);
  }

  boxes(steppable: Tag, cellTypes: CellTypes, dim: Point): Sourced<BoxesSpec> | undefined {
    const name = steppable.requiredChild('PIFName');
    return isImageName(name.value.text)
      ? this.fromImage(name.value, this.tables.boxes, cellConversion(steppable, name, cellTypes), dim)
      : this.fromText(name.value, this.tables.boxes, readPiff, LIMITS.piffBytes);
  }

  private fromText<Contents>(
    name: Value,
    known: Known<Contents>,
    parse: (source: SourceText, findings: Findings) => Table<Contents> | undefined,
    maxBytes: number,
  ): Sourced<Contents> | undefined {
    const path = name.name().value;
    return this.table(name, path, known, () => {
      const source = (this.readFile as FileReader | undefined)?.(path, maxBytes) ?? NO_FILES;
      return 'fault' in source ? source : parse(source, this.findings);
    });
  }

  private fromImage<Contents>(
    name: Value,
    known: Known<Contents>,
    conversion: Conversion<Contents>,
    dim: Point,
  ): Sourced<Contents> | undefined {
    return this.table(name, `${name.text}\n${JSON.stringify(conversion.settings)}`, known, () => {
      const source = this.images.get(name.text) ?? { fault: 'it was read with other settings; load the model again' };
      if ('fault' in source) return source;
      // The size of the lattice is reported as wrong.
      if (!(siteCount(dim) > 0)) return undefined;
      try {
        const image = conversion.flipY ? source.image.flipped() : source.image;
        return { contents: conversion.convert(image.fittedTo(dim)), file: source.file, lines: new Int32Array() };
      } catch (error) {
        return faultOf(error);
      }
    });
  }

  private table<Contents>(
    name: Value,
    key: string,
    known: Known<Contents>,
    read: () => Table<Contents> | Fault | undefined,
  ): Sourced<Contents> | undefined {
    const earlier = known.find(([knownKey]) => knownKey === key)?.[1];
    const table = earlier ?? read();
    if (!table) return undefined;
    if ('fault' in table) return void name.error(`names "${excerpt(name.text)}": ${table.fault}`);
    if (!earlier && !this.findings.hasErrors) known.push([key, table]);
    return new Sourced(table.contents, { ...name.origin, rows: table });
  }
}

function faultOf(error: unknown): Fault {
  if (error instanceof ImageError) return { fault: error.message };
  throw error;
}
