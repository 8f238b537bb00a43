import { join } from '../host/files/paths.js';
import type { OptionRule } from '../model/checks.js';
import type { FieldKind } from '../engine/fields.js';
import type { ScriptWorld } from '../scripting/world.js';
import { PICTURE_FOLDER, PICTURE_PAGE, writePage, writePngs } from './picture-files.js';
import { concentrationLines, piffLines } from './cc3d-text.js';
import { writeCellTable } from './cell-table.js';
import { fileNames } from './file-names.js';
import { npy } from './npy.js';
import { vtkImage, type NamedArray } from './vtk.js';
import { lineChunks, writeWhole, type Chunks } from '../host/files/whole-file.js';

export const OUTPUT_FORMATS = ['npy', 'vtk', 'piff', 'concentration', 'csv', 'png', 'html'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const FORMAT_LIST: OptionRule = [
  `a list from ${OUTPUT_FORMATS.join(', ')}`,
  (value) =>
    Array.isArray(value) && value.length > 0 && value.every((one) => OUTPUT_FORMATS.includes(one as OutputFormat)),
];

export const IMAGE_FILE = 'lattice.vti';
const CELL_TABLE = 'cells.csv';

/** The files that each format puts in a frame. A star stands for any name. */
export const FRAME_FILES: Record<OutputFormat, readonly string[]> = {
  npy: ['fields/*.npy', 'vectors/*.npy', 'cell_id.npy', 'cell_type.npy'],
  vtk: [IMAGE_FILE],
  piff: ['cells.piff'],
  concentration: ['concentrations/*.txt'],
  csv: [CELL_TABLE],
  png: [`${PICTURE_FOLDER}/*.png`],
  html: [PICTURE_PAGE],
};

const COMPONENTS: Record<FieldKind, 1 | 3> = { scalar: 1, cellScalar: 1, vector: 3, cellVector: 3 };

const WRITERS: Record<OutputFormat, (world: ScriptWorld, folder: string) => void> = {
  npy(world, folder) {
    for (const [file, chunks] of npyEntries(world)) writeWhole(join(folder, file), chunks);
  },
  vtk(world, folder) {
    writeWhole(join(folder, IMAGE_FILE), vtkImage(world.grid.dim, [...cellArrays(world), ...fieldArrays(world)]));
  },
  csv: (world, folder) => writeCellTable(world, join(folder, CELL_TABLE)),
  png: writePngs,
  html: writePage,
  piff(world, folder) {
    writeWhole(join(folder, 'cells.piff'), lineChunks(piffLines(world.tissue)));
  },
  concentration({ fields }, folder) {
    const stems = fileNames(fields.all.keys());
    for (const [name, field] of fields.scalars) {
      writeWhole(join(folder, 'concentrations', `${stems.get(name)}.txt`), lineChunks(concentrationLines(field)));
    }
  },
};

/** Writes the present cells and fields into a folder. */
export function writeFrame(world: ScriptWorld, folder: string, formats: readonly OutputFormat[]): void {
  for (const format of new Set(formats)) WRITERS[format](world, folder);
}

/** Where each field's `.npy` file lies within a frame. */
export function npyFiles({ fields }: ScriptWorld): Map<string, string> {
  const folderOf = (name: string): string => (COMPONENTS[fields.all.get(name)!.kind] === 1 ? 'fields' : 'vectors');
  return new Map([...fileNames(fields.all.keys())].map(([name, stem]) => [name, `${folderOf(name)}/${stem}.npy`]));
}

/** The `.npy` files of a frame, each with its path. */
export function* npyEntries(world: ScriptWorld): Iterable<[file: string, chunks: Chunks]> {
  const { x, y, z } = world.grid.dim;
  const files = npyFiles(world);
  for (const { name, values, components } of fieldArrays(world)) {
    yield [files.get(name)!, npy(values, components === 1 ? [z, y, x] : [z, y, x, components])];
  }
  for (const { name, values } of cellArrays(world)) yield [`${name}.npy`, npy(values, [z, y, x])];
}

function* fieldArrays({ fields }: ScriptWorld): Iterable<NamedArray> {
  for (const [name, { kind, field }] of fields.all)
    yield { name, values: field.toArray(), components: COMPONENTS[kind] };
}

function* cellArrays({ cellField }: ScriptWorld): Iterable<NamedArray> {
  yield { name: 'cell_id', values: cellField.ids(), components: 1 };
  yield { name: 'cell_type', values: cellField.types(), components: 1 };
}
