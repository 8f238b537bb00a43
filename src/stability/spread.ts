import type { Grid } from '../lattice/grid.js';

/** Sites that are spread evenly over a lattice. Steps of the golden ratio never fall in with the period of a pattern. */
export function spreadOfSites({ siteCount, rowStarts, rowLength }: Grid, count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, i) => {
    const index = Math.floor(((((first + i) * (1 + Math.sqrt(5))) / 2) % 1) * siteCount);
    return rowStarts[Math.floor(index / rowLength)] + (index % rowLength);
  });
}
