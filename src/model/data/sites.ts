import type { SiteValues } from '../solvers.js';
import { faceOf, tableBehind, type SiteGrid, type SiteList } from './tables.js';

export const SITE_COLUMNS = ['x', 'y', 'z', 'value'] as const;

/** One column of sites, wherever it is kept. */
export type SiteColumn = (row: number) => number;
export type SiteRows = Readonly<Record<keyof SiteValues, SiteColumn>> & { readonly length: number };

export function siteValuesOf(table: SiteList | SiteGrid): SiteValues {
  const rows = rowsOf(table);
  const spell = (column: SiteColumn) => (): number[] => Array.from({ length: rows.length }, (_, row) => column(row));
  return faceOf<SiteValues>(table, { x: spell(rows.x), y: spell(rows.y), z: spell(rows.z), value: spell(rows.value) });
}

/** Moves valid columns into a table. */
export function packSites({ x, y, z, value }: SiteValues): SiteValues {
  const coordinates = { x: Int32Array.from(x), y: Int32Array.from(y), z: Int32Array.from(z) };
  return siteValuesOf({ kind: 'sites', ...coordinates, value: Float64Array.from(value) });
}

/** Reads sites without spelling out a table. */
export function siteRows(sites: SiteValues): SiteRows {
  return rowsOf((tableBehind(sites) as SiteList | SiteGrid | undefined) ?? sites);
}

function rowsOf(source: SiteList | SiteGrid | SiteValues): SiteRows {
  const values = { length: source.value.length, value: (row: number) => source.value[row] };
  if ('x' in source)
    return { ...values, x: (row) => source.x[row], y: (row) => source.y[row], z: (row) => source.z[row] };
  const { x: width, y: height } = source.dim;
  return {
    ...values,
    x: (row) => row % width,
    y: (row) => Math.floor(row / width) % height,
    z: (row) => Math.floor(row / (width * height)),
  };
}
