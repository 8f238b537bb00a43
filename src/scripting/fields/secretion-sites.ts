import { neighbourhoodOf } from '../../lattice/neighbourhood.js';
import { check } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import { NEAREST, type Tissue } from '../../potts/tissue.js';

/** The sites at which a cell secretes or takes up, each once. */
export type Sites = (tissue: Tissue, cell: Cell) => Int32Array;

export const inside: Sites = (tissue, cell) => tissue.sitesOf(cell);

export const atBoundary: Sites = (tissue, cell) => tissue.boundarySitesOf(cell);

export const atCentre: Sites = (tissue, cell) =>
  cell.volume === 0 ? new Int32Array(0) : Int32Array.of(tissue.centres.siteOf(cell));

export const outside: Sites = (tissue, cell) => {
  const sites = new Set<number>();
  forEachContact(tissue, cell, (_, other) => sites.add(other));
  return Int32Array.from(sites);
};

export function onContact(types: readonly number[]): Sites {
  return (tissue, cell) => {
    const wanted = checkedTypes(tissue, types);
    const sites = new Set<number>();
    forEachContact(tissue, cell, (own, other) => wanted.has(tissue.types[other]) && sites.add(own));
    return Int32Array.from(sites);
  };
}

export function outsideOnContact(types: readonly number[]): Sites {
  return (tissue, cell) => {
    const wanted = checkedTypes(tissue, types);
    return outside(tissue, cell).filter((site) => wanted.has(tissue.types[site]));
  };
}

export function checkedTypes(tissue: Tissue, types: readonly number[]): Set<number> {
  check('the types', types, ['a list of type ids, such as [this.cellType.Medium]', Array.isArray]);
  return new Set(types.map((type) => tissue.checkedType(type)));
}

/** Visits each pair of a cell's site and a nearest neighbour that has another owner. */
function forEachContact(tissue: Tissue, cell: Cell, visit: (own: number, other: number) => unknown): void {
  const { size, kinds, steps } = neighbourhoodOf(tissue.grid, NEAREST);
  for (const site of tissue.sitesOf(cell)) {
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      if (tissue.owners[site + steps[i]] !== cell.slot) visit(site, site + steps[i]);
    }
  }
}
