import type { Domain } from '../backend.js';
import { beyond, linksAt, type Link } from '../links.js';
import { Rows } from '../rows.js';
import { faceWeight, type Transport } from '../update.js';

/** A function that diffuses and decays `old` into `next`. */
export function compileTransport(
  transport: Transport,
  { grid, materials: { bySite } }: Domain,
): (old: Float32Array, next: Float32Array) => void {
  const { diffusion } = transport;
  // Rounded as every other back end holds it: over thousands of substeps the difference would show.
  const kept = Float32Array.from(transport.decay, (decay) => 1 - decay);
  const layout = new Rows(grid);
  const { columns, rows } = layout;
  const linksByKind = layout.examples.map(({ row, layer }) =>
    [0, 1, columns - 1].map((column) => linksAt(grid, transport, layout.position(column, row, layer))),
  );

  function updateSites(old: Float32Array, next: Float32Array, from: number, to: number, links: Link[]): void {
    for (let site = from; site < to; site++) {
      const value = old[site];
      const own = diffusion[bySite[site]];
      let inflow = 0;
      for (let i = 0; i < links.length; i++) {
        const { step, wall } = links[i];
        let seen = old[site + step];
        if (wall) {
          const outside = beyond(transport, wall);
          seen = 'value' in outside ? outside.value : value + outside.rise;
        }
        inflow += faceWeight(own, diffusion[bySite[site + step]], wall !== undefined) * (seen - value);
      }
      next[site] = kept[bySite[site]] * value + inflow;
    }
  }

  return (old, next) =>
    grid.rowStarts.forEach((start, index) => {
      const [first, middle, last] = linksByKind[layout.kindOf(index % rows, Math.floor(index / rows))];
      const end = start + columns;
      updateSites(old, next, start, start + 1, first);
      updateSites(old, next, start + 1, end - 1, middle);
      updateSites(old, next, end - 1, end, last);
    });
}
