import type { FloatArray } from '../../lattice/precision.js';
import { counted } from '../../model/words.js';
import type { Trace } from '../figure/plotly.js';
import { evenlySpaced } from '../numbers.js';
import type { Plane } from './plane.js';
import { Polylines } from './polylines.js';
import type { CellMap, Scalars } from './subject.js';
import { Tiling } from './tiling.js';

/** What one picture shows of a field: a number, and perhaps a cell, for each site or block of a plane. */
export interface View {
  readonly tiling: Tiling;
  /** NaN where there is nothing to show. */
  readonly values: FloatArray;
  readonly cells?: CellMap;
  readonly cellIds?: Int32Array;
  /** The indices of the values that should be finite and are not. */
  readonly nonFinite: readonly number[];
}

const MOST_MARKS = 300;

export function viewOf(field: Scalars, cells: CellMap | undefined, plane: Plane, siteSize?: number): View {
  const cellIds = cells && plane.cellIds(cells);
  const { isCellLevel } = field;
  const values = isCellLevel
    ? Float32Array.from(plane.sites(), (site) => field.values[site])
    : plane.means(field.values);
  const nonFinite: number[] = [];
  for (let index = 0; index < values.length; index++) {
    if (isCellLevel && !cellIds?.[index]) values[index] = NaN;
    else if (!Number.isFinite(values[index])) nonFinite.push(index);
  }
  return { tiling: new Tiling(plane, siteSize), values, cells, cellIds, nonFinite };
}

/** Crosses on values that are not finite. Where there are many, some stand for all, and the rest are gaps. */
export function nonFiniteMarks({ nonFinite }: View, place: (index: number) => readonly number[]): Trace {
  const marks = new Polylines();
  for (const index of evenlySpaced(nonFinite, MOST_MARKS)) marks.add(place(index));
  const marker = { symbol: 'x', size: 8, color: '#ff1f5b' };
  return marks.trace({ name: 'not finite', mode: 'markers', marker, hoverinfo: 'x+y+name' });
}

export function nonFiniteNote(views: readonly View[]): string | undefined {
  if (views.every(({ nonFinite }) => nonFinite.length === 0)) return undefined;
  const [{ nonFinite, tiling }] = views;
  if (views.length > 1) return 'non-finite sites are crossed';
  return counted(nonFinite.length, `non-finite ${tiling.plane.block > 1 ? 'block' : 'site'}`);
}
