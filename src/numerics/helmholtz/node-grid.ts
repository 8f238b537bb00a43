import { ENDS, type Boundaries, type End, type Wall } from '../../lattice/boundary.js';
import type { Grid } from '../../lattice/grid.js';
import type { FloatArray } from '../../lattice/precision.js';
import { forEachOnFace, sheetOf, type Box } from './box.js';
import { FLAT_AXIS, type HelmholtzProblem } from './direct-solver.js';
import type { HelmholtzKernels } from './kernels.js';
import type { AxisProblem } from './line-solver.js';
import { unknownCount, type EndCondition } from './modes.js';

/** One wall, with its axis counted as the grid stores them. */
interface Face {
  readonly axis: number;
  readonly side: End;
  readonly wall: Wall;
}

/**
 * A lattice read as nodes: the N sites of an axis are stretched over a length N, with the first and the last exactly
 * on the boundary. A value wall fixes its sites, and on a periodic axis the last site repeats the first. The other
 * sites are the unknowns of a Helmholtz problem.
 */
export class NodeGrid {
  readonly problem: HelmholtzProblem;
  /** The sites that are unknowns, in the grid's layout. */
  readonly unknowns: Box;
  /** The number of unknowns, counting half on each derivative wall. */
  readonly volume: number;
  private readonly sites: Box;
  private readonly faces: Face[];
  private readonly periodicAxes: number[];

  constructor(grid: Grid, boundaries: Boundaries, diffusion: number, decay: number) {
    const alongAxes = grid.axes.map((axis) => boundaries[axis]);
    const sizes = [0, 1, 2].map((i) => grid.dim[grid.axes[i]] ?? 1);
    const strides = [0, 1, 2].map((i) => grid.stride[grid.axes[i]] ?? 0);
    const axisProblem = (i: number): AxisProblem => {
      const boundary = alongAxes.at(i);
      if (!boundary) return FLAT_AXIS;
      const ends = boundary === 'periodic' ? boundary : ([endOf(boundary.min), endOf(boundary.max)] as const);
      return { ends, intervals: sizes[i] - 1, coupling: diffusion / spacing(sizes[i]) ** 2 };
    };
    this.problem = { axes: [axisProblem(0), axisProblem(1), axisProblem(2)], shift: decay };
    this.faces = alongAxes.flatMap((boundary, axis) =>
      boundary === 'periodic' ? [] : ENDS.map((side) => ({ axis, side, wall: boundary[side] })),
    );
    this.periodicAxes = alongAxes.flatMap((boundary, axis) => (boundary === 'periodic' ? [axis] : []));
    this.sites = { origin: grid.origin, counts: sizes, strides };

    const counts = this.problem.axes.map(({ ends, intervals }) => unknownCount(ends, intervals));
    const skipped = this.faces.filter(({ side, wall }) => side === 'min' && 'value' in wall);
    this.unknowns = { origin: skipped.reduce((site, { axis }) => site + strides[axis], grid.origin), counts, strides };
    this.volume = counts.reduce((volume, count, axis) => volume * (count - this.slopesOn(axis) / 2), 1);
  }

  /** Turns the sources of one sheet into the right-hand side that the direct solver expects. */
  addWalls(values: Float64Array, box: Box, row: number): void {
    if (this.faces.length === 0) return;
    const sheet = sheetOf(box, row);
    const faces = this.faces.filter(({ axis, side }) => axis !== 1 || row === (side === 'min' ? 0 : box.counts[1] - 1));
    for (const face of faces) {
      const inflow = this.inflow(face);
      if (inflow !== 0) forEachOnFace(sheet, face.axis, face.side, (index) => (values[index] += inflow));
    }
    for (const { axis, side, wall } of faces) {
      if ('derivative' in wall) forEachOnFace(sheet, axis, side, (index) => (values[index] /= 2));
    }
  }

  /** Writes one sheet of a solution into a field. */
  store(values: Float64Array, box: Box, row: number, field: FloatArray, kernels: HelmholtzKernels): void {
    const repeats = this.periodicAxes.includes(0);
    this.forEachInSheet(box, row, (index, site, count) => {
      if (field instanceof Float32Array) kernels.narrow(values, index, field, site, count);
      else field.set(values.subarray(index, index + count), site);
      if (repeats) field[site + count] = values[index];
    });
  }

  /** Sets the rest of the sites that are not unknowns, once all sheets are stored. */
  complete(field: FloatArray): void {
    const { sites } = this;
    for (const axis of this.periodicAxes.filter((axis) => axis > 0)) {
      const period = (sites.counts[axis] - 1) * sites.strides[axis];
      forEachOnFace(sites, axis, 'max', (site) => (field[site] = field[site - period]));
    }
    // In this order, a later axis wins where two value walls meet.
    for (const { axis, side, wall } of this.faces) {
      if ('value' in wall) forEachOnFace(sites, axis, side, (site) => (field[site] = wall.value));
    }
  }

  /** Pairs each row of a sheet of a solver's box with the same row of the grid. */
  forEachInSheet(box: Box, row: number, visit: (index: number, site: number, count: number) => void): void {
    const { origin, counts, strides } = this.unknowns;
    for (let layer = 0; layer < counts[2]; layer++) {
      visit(row * box.strides[1] + layer * box.strides[2], origin + row * strides[1] + layer * strides[2], counts[0]);
    }
  }

  /** What a wall adds to the equation of each unknown beside it or on it. */
  private inflow({ axis, side, wall }: Face): number {
    const { coupling } = this.problem.axes[axis];
    if ('derivative' in wall) {
      return 2 * coupling * spacing(this.sites.counts[axis]) * (side === 'min' ? -wall.derivative : wall.derivative);
    }
    // A lone unknown on the opposite wall sees this one directly, and again in that wall's mirror.
    const sightings = this.unknowns.counts[axis] === 1 ? 1 + this.slopesOn(axis) : 1;
    return sightings * coupling * wall.value;
  }

  private slopesOn(axis: number): number {
    return this.faces.filter((face) => face.axis === axis && 'derivative' in face.wall).length;
  }
}

function spacing(sites: number): number {
  return sites / (sites - 1);
}

function endOf(wall: Wall): EndCondition {
  return 'value' in wall ? 'value' : 'derivative';
}
