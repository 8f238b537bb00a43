import type { Grid } from '../../lattice/grid.js';
import { beyond, forEachLinkedRun, type WallSide } from '../../numerics/explicit/links.js';
import { faceWeight, type Transport } from '../../numerics/explicit/update.js';

export type WallName = `${WallSide['axis']}${'Min' | 'Max'}`;

export function wallName({ axis, end }: WallSide): WallName {
  return `${axis}${end === 'min' ? 'Min' : 'Max'}`;
}

/** What one update lets in through each wall. Without `types` all is medium, and without `values` all is 0. */
export function wallInflows(
  grid: Grid,
  transport: Transport,
  types?: Uint8Array,
  values?: ArrayLike<number>,
): Map<WallName, number> {
  const inflows = new Map<WallName, number>();
  const diffusionAt = (site: number): number => transport.diffusion[types?.[site] ?? 0];
  forEachLinkedRun(grid, transport, (from, to, links) => {
    for (const { wall, step } of links) {
      if (!wall) continue;
      const outside = beyond(transport, wall);
      let inflow = inflows.get(wallName(wall)) ?? 0;
      for (let site = from; site < to; site++) {
        const rise = 'rise' in outside ? outside.rise : outside.value - (values?.[site] ?? 0);
        inflow += faceWeight(diffusionAt(site), diffusionAt(site + step), true) * rise;
      }
      inflows.set(wallName(wall), inflow);
    }
  });
  return inflows;
}
