import { AXES } from '../../lattice/geometry.js';
import { checkedCount } from '../../model/checks.js';
import { counted, formatNumber } from '../../model/words.js';
import { formatColour, sampleScale } from '../colour/colour.js';
import { colouringOf } from '../colour/colouring.js';
import { Figure } from '../figure/figure.js';
import { OUTSIDE, type Trace } from '../figure/plotly.js';
import { clamp, indices, sum } from '../numbers.js';
import { escapeLabel } from '../text.js';
import { lengthAxis } from './map-layout.js';
import { LIT, sceneLayout } from './scene-layout.js';
import { withNotes, type FieldPlotOptions, type LatticeOptions, type Scalars } from './subject.js';
import type { Mesh } from './surface-net.js';
import { Volume } from './volume.js';

interface Surface {
  readonly name: string;
  readonly colour: string;
  readonly opacity: number;
  readonly mesh: Pick<Mesh, 'points' | 'triangles'>;
  /** It is part of the skin of an opaque body, so its back is never seen. */
  readonly isOutside?: boolean;
}

/**
 * Nested surfaces of equal value, at the same levels for each state of a field. All but the smallest are translucent,
 * unless a cutaway shows them.
 */
export function isosurfaceFigures(states: readonly Scalars[], options: FieldPlotOptions): Figure[] {
  const volumes = states.map(({ grid }) => new Volume(grid, options));
  const means = states.map(({ values }, state) => volumes[state].means((site) => values[site]));
  const { label, log, range, colorscale, diverging } = colouringOf(means, options, states[0].name);
  const [low, high] = range;
  const { levels = diverging ? 4 : 3 } = options;
  const evenLevel = (share: number): number => (log ? 10 ** (low + share * (high - low)) : low + share * (high - low));
  const chosen =
    typeof levels === 'number'
      ? indices(checkedCount('levels', levels)).map((i) => evenLevel((i + 1) / (levels + 1)))
      : levels;
  const shades = sampleScale(colorscale, 101);
  const meshes = volumes.map((volume, state) => {
    const values = volume.cut(means[state], NaN);
    return chosen.map((level) => volume.isosurface(values, level));
  });
  const sizes = chosen.map((_, index) => sum(meshes.map((state) => state[index].points.length)) || Infinity);
  const looks = chosen.map((level, index) => {
    const share = clamp(((log ? Math.log10(level) : level) - low) / (high - low), 0, 1);
    return {
      name: `${label} = ${formatNumber(level, 3)}`,
      colour: formatColour(shades[Math.round(100 * share)]),
      opacity: options.cutaway || sizes[index] === Math.min(...sizes) ? 1 : 0.25,
    };
  });
  const holes = sum(means.map((values) => values.filter((value) => !Number.isFinite(value)).length));
  const noted = withNotes(options, holes > 0 && counted(holes, 'non-finite value'), volumes[0].reduction('means of'));
  return volumes.map((volume, state) =>
    meshFigure(
      looks.map((look, index) => ({ ...look, mesh: meshes[state][index] })),
      volume,
      noted,
    ),
  );
}

export function meshFigure(
  surfaces: readonly Surface[],
  { extent }: Volume,
  options: LatticeOptions,
  lines: readonly Trace[] = [],
): Figure {
  const meshes = surfaces.map(({ name, colour, opacity, mesh, isOutside }): Trace => {
    const [x, y, z] = [0, 1, 2].map((axis) => Float32Array.from(mesh.points, (point) => point[axis]));
    const [i, j, k] = [0, 1, 2].map((corner) => Int32Array.from(mesh.triangles, (triangle) => triangle[corner]));
    const look = { color: colour, opacity, ...structuredClone(LIT), hoverlabel: { namelength: -1 } };
    const meta = isOutside ? OUTSIDE : undefined;
    return { type: 'mesh3d', x, y, z, i, j, k, name: escapeLabel(name), showlegend: true, meta, ...look };
  });
  const traces = [...meshes, ...lines];
  const axes = AXES.map((axis, index) => ({ ...lengthAxis(axis, options.site), range: extent[index] }));
  const sides = extent.map(([low, high]) => high - low);
  return new Figure(traces, sceneLayout(traces, axes, sides, options));
}
