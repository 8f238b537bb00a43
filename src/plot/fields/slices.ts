import { AXES } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { checkChoice, checkedCount } from '../../model/checks.js';
import { animate } from '../figure/animation.js';
import type { Figure } from '../figure/figure.js';
import { evenlySpaced, indices } from '../numbers.js';
import { Plane } from './plane.js';
import { withNotes, type LatticeOptions } from './subject.js';

/** The most sites that are shown along an axis of a plane, and along a line. */
const RESOLUTION = { plane: 320, line: 4000 };

/** What a figure with a slider may hold: about 4 MB in a notebook. */
export const SLIDER_LIMITS = { frames: 64, volumes: 16, sites: 600_000 };

/** The slice that the options choose, or else the middle one, coarse enough for a figure to hold `frames` of it. */
export function planeOf(grid: Grid, options: LatticeOptions, frames = 1): Plane {
  const { slice = AXES.findLast((axis) => grid.dim[axis] === 1) ?? 'z' } = options;
  checkChoice('axis', slice, AXES);
  if (grid.axes.length < 3 && grid.dim[slice] > 1) {
    throw new RangeError(`only a 3D lattice has slices along ${slice}; for the values along a line, plot a profile`);
  }
  const { at = grid.dim[slice] >> 1 } = options;
  if (!Number.isInteger(at) || at < 0 || at >= grid.dim[slice]) {
    throw new RangeError(`there is no slice at ${slice} = ${at}; give a whole number from 0 to ${grid.dim[slice] - 1}`);
  }
  const share = SLIDER_LIMITS.sites / frames;
  const [finest, affordable] = grid.axes.length < 2 ? [RESOLUTION.line, share] : [RESOLUTION.plane, Math.sqrt(share)];
  const { resolution = Math.floor(Math.min(finest, affordable)) } = options;
  return new Plane(grid, slice, at, checkedCount('resolution', resolution, 2));
}

/** The options, with a note of which slice a plane is if the lattice has several. */
export function withSliceNote<Options extends LatticeOptions>(options: Options, { grid, normal, at }: Plane): Options {
  return withNotes(options, grid.axes.length === 3 && `${normal} = ${at}`);
}

/** Draws the one plane of a lattice, or on a 3D lattice its slices, with a slider. */
export function sliced<Options extends LatticeOptions>(
  grid: Grid,
  options: Options,
  draw: (planes: readonly Plane[], options: Options) => Figure[],
): Figure {
  const first = planeOf(grid, options);
  if (grid.axes.length < 3 || options.at !== undefined) return draw([first], withSliceNote(options, first))[0];
  const depth = grid.dim[first.normal];
  const values = evenlySpaced(indices(depth), SLIDER_LIMITS.frames);
  const planes = values.map((at) => planeOf(grid, { ...options, at }, values.length));
  const figures = draw(planes, withNotes(options, values.length < depth && `${values.length} of ${depth} slices`));
  return animate(figures, { label: `${first.normal} =`, values, start: values.length >> 1 });
}

/** The option that picks one slice of a 3D lattice, for a picture that can have no slider. */
export function middleSlice({ axes, dim }: Grid): { at?: number } {
  return axes.length === 3 ? { at: dim.z >> 1 } : {};
}
