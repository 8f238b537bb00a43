import { host } from '#host';
import type { Point } from '../lattice/geometry.js';
import { escapeHtml } from '../plot/text.js';
import type { OutputArray } from './npy.js';
import { bytesOf, joinBytes, lineChunks, type Chunks } from '../host/files/whole-file.js';

export interface NamedArray {
  readonly name: string;
  /** x runs fastest, after the components of one site. */
  readonly values: OutputArray;
  readonly components: 1 | 3;
}

/** A multiple of 3, so that the pieces need no padding and join into one text. */
const BYTES_IN_A_PIECE = 3 * 2 ** 18;

/** A VTK image file (`.vti`) with one point for each site. */
export function* vtkImage(dim: Point, arrays: readonly NamedArray[]): Chunks {
  const extent = `0 ${dim.x - 1} 0 ${dim.y - 1} 0 ${dim.z - 1}`;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n';
  yield `<ImageData WholeExtent="${extent}" Origin="0 0 0" Spacing="1 1 1">\n<Piece Extent="${extent}">\n<PointData>\n`;
  const taken = new Set<string>();
  for (const { name, values, components } of arrays) {
    let unique = name;
    while (taken.has(unique)) unique += '_';
    taken.add(unique);
    const type =
      values instanceof Uint8Array
        ? 'UInt8'
        : values instanceof Int32Array
          ? 'Int32'
          : `Float${8 * values.BYTES_PER_ELEMENT}`;
    yield `<DataArray type="${type}" Name="${attribute(unique)}" NumberOfComponents="${components}" format="binary">`;
    yield* base64WithLength(bytesOf(values));
    yield '</DataArray>\n';
  }
  yield '</PointData>\n</Piece>\n</ImageData>\n</VTKFile>\n';
}

/** In pieces, since a large field's is longer than a string may be. */
function* base64WithLength(bytes: Uint8Array): Iterable<string> {
  const length = bytesOf(Uint32Array.of(bytes.length));
  const first = BYTES_IN_A_PIECE - length.length;
  yield host.base64(joinBytes([length, bytes.subarray(0, first)]));
  for (let start = first; start < bytes.length; start += BYTES_IN_A_PIECE)
    yield host.base64(bytes.subarray(start, start + BYTES_IN_A_PIECE));
}

/** The index (`.pvd`) by which ParaView opens many images as one series in time. */
export function vtkSeries(images: readonly { step: number; file: string }[]): Chunks {
  return lineChunks([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="Collection" version="1.0">',
    '<Collection>',
    ...images.map(({ step, file }) => `<DataSet timestep="${step}" file="${attribute(file)}"/>`),
    '</Collection>',
    '</VTKFile>',
  ]);
}

/** XML has no way to write most control characters, so they are replaced. */
function attribute(text: string): string {
  return escapeHtml(text).replace(/\p{Cc}/gu, '\uFFFD');
}
