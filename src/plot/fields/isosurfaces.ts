import { AXES } from '../../lattice/geometry.js';
import { checkedCount } from '../../model/checks.js';
import { counted, formatNumber } from '../../model/words.js';
import { formatColour, sampleScale } from '../colour/colour.js';
import { colouringOf } from '../colour/colouring.js';
import { Figure } from '../figure/figure.js';
import type { Trace } from '../figure/plotly.js';
import { clamp, indices } from '../numbers.js';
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
  readonly mesh: Mesh;
}

/** Nested surfaces of equal value. All but the smallest are translucent. */
export function isosurfaceFigure(field: Scalars, options: FieldPlotOptions): Figure {
  const volume = new Volume(field.grid, options);
  const values = volume.means((site) => field.values[site]);
  const { label, log, range, colorscale, diverging } = colouringOf([values], options, field.name);
  const [low, high] = range;
  const { levels = diverging ? 4 : 3 } = options;
  const evenLevel = (share: number): number => (log ? 10 ** (low + share * (high - low)) : low + share * (high - low));
  const chosen =
    typeof levels === 'number'
      ? indices(checkedCount('levels', levels)).map((i) => evenLevel((i + 1) / (levels + 1)))
      : levels;
  const shades = sampleScale(colorscale, 101);
  const meshes = chosen.map((level) => volume.isosurface(values, level));
  const smallest = Math.min(...meshes.map(({ points }) => points.length || Infinity));
  const surfaces = chosen.map((level, index): Surface => {
    const share = clamp(((log ? Math.log10(level) : level) - low) / (high - low), 0, 1);
    return {
      name: `${label} = ${formatNumber(level, 3)}`,
      colour: formatColour(shades[Math.round(100 * share)]),
      opacity: meshes[index].points.length === smallest ? 1 : 0.25,
      mesh: meshes[index],
    };
  });
  const holes = values.filter((value) => !Number.isFinite(value)).length;
  return meshFigure(surfaces, volume, withNotes(options, holes > 0 && counted(holes, 'non-finite value')));
}

export function meshFigure(surfaces: readonly Surface[], { extent, block }: Volume, options: LatticeOptions): Figure {
  const traces = surfaces.map(({ name, colour, opacity, mesh }): Trace => {
    const [x, y, z] = [0, 1, 2].map((axis) => Float32Array.from(mesh.points, (point) => point[axis]));
    const [i, j, k] = [0, 1, 2].map((corner) => Int32Array.from(mesh.triangles, (triangle) => triangle[corner]));
    const look = { color: colour, opacity, ...structuredClone(LIT), hoverlabel: { namelength: -1 } };
    return { type: 'mesh3d', x, y, z, i, j, k, name: escapeLabel(name), showlegend: true, ...look };
  });
  const axes = AXES.map((axis, index) => ({ ...lengthAxis(axis, options.site), range: extent[index] }));
  const sides = extent.map(([low, high]) => high - low);
  const noted = withNotes(options, block > 1 && `reduced: means of ${block}×${block}×${block} sites`);
  return new Figure(traces, sceneLayout(traces, axes, sides, noted));
}
