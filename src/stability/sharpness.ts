import type { Subject } from './subject.js';

/**
 * The largest `|Σ (neighbour − c)|` of the present values, as a share of their size. It leaves out the sites that a
 * source or a change of coefficients keeps sharp, and makes up for the axes along which a site touches an edge.
 */
export function sharpnessOf({ state, field, cellTypes }: Subject): number {
  if (!state) return 0;
  const { grid, types } = state.tissue;
  const present = state.fields.get(field.name)!;
  const { values } = present;
  const { rate, uptake, constantConcentration, onContact = [] } = field.secretion ?? {};
  const sources = [
    ...Object.keys({ ...rate, ...uptake, ...constantConcentration }),
    ...onContact.map(({ type }) => type),
  ];
  const isSource = cellTypes.table((type) => Number(sources.includes(type)));
  const isByType = Boolean(field.diffusionByType ?? field.doNotDiffuseTo);

  let sharpest = 0;
  grid.forEachSite((site, x, y, z) => {
    if (isSource[types[site]]) return;
    let [sum, count] = [0, 0];
    for (const axis of grid.axes) {
      const [at, stride] = [axis === 'x' ? x : axis === 'y' ? y : z, grid.stride[axis]];
      if (at === 0 || at === grid.dim[axis] - 1) continue;
      if (isByType && (types[site - stride] !== types[site] || types[site + stride] !== types[site])) return;
      sum += values[site - stride] + values[site + stride] - 2 * values[site];
      count++;
    }
    if (count > 0) sharpest = Math.max(sharpest, (Math.abs(sum) * grid.axes.length) / count);
  });
  return sharpest && sharpest / Math.max(present.max(), -present.min());
}
