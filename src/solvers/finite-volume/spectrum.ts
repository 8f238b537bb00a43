import { extendedAxes } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import { ON_THE_HEAP } from '../../numerics/workspace.js';
import { MARGIN, stepsOf } from '../../numerics/volumes/balance.js';
import type { Subject } from '../../stability/subject.js';
import { boundariesOf } from '../shared/boundaries.js';
import { Coefficients } from './coefficients.js';
import { ExchangeTable } from './exchange-table.js';
import { Faces } from './faces.js';
import type { FiniteVolumeSolver } from './finite-volume-solver.js';
import { diffusivityFieldName, hasDiffusivityField, lengthsOf, withAllWalls } from './settings.js';
import { SiteRules } from './site-rules.js';

/** Enough for a ripple at one site of a large lattice to stand out, if it fades 5% faster than the others. */
const ITERATIONS = 150;

/** How fast exchange and decay take from a field's modes, in each second. */
export interface Losses {
  readonly low: number;
  readonly high: number;
  readonly exact: boolean;
  /** What `high` would be with no edges, or where the cells were worst placed. */
  readonly bound: number;
  /** The rate by which the solver chooses its substeps. */
  readonly fastest: number;
  readonly diffusivity: number;
  /** Whether a membrane, and not diffusion, is what is fastest. */
  readonly atMembrane: boolean;
}

/** Whether every site has the same law, wherever the cells are. */
export function isUniform({ field }: Pick<Subject, 'field'>): boolean {
  return (field.diffusivity ?? 'constant') === 'constant' && !field.membranes && !field.decayByType;
}

/** A field's faces at the present state, with what scripts have set. */
export function facesIn({ solver, field, state }: Subject): Faces | undefined {
  if (!state) return undefined;
  const rules = new SiteRules(state.tissue.grid);
  const saved = (state.solverNamed(solver.solver) as FiniteVolumeSolver | undefined)?.save();
  if (saved) rules.restore(saved.rules[solver.fields.findIndex(({ name }) => name === field.name)]);
  const diffusivities = hasDiffusivityField(field) ? state.fields.get(diffusivityFieldName(field)) : undefined;
  const faces = new Faces(solver, field, state.tissue, rules, diffusivities);
  faces.lookAtCells();
  return faces;
}

/** The solver that runs with the very settings under analysis, if one does. */
export function runningSolverOf({ solver, state }: Subject): FiniteVolumeSolver | undefined {
  const running = state?.solverNamed(solver.solver) as FiniteVolumeSolver | undefined;
  return running?.spec === solver ? running : undefined;
}

/** The running solver's own table has little to catch up with. */
function tableIn(subject: Subject): ExchangeTable {
  const own = runningSolverOf(subject)?.volumes.find(({ spec }) => spec === subject.field)?.table;
  const table = own ?? new ExchangeTable(facesIn(subject)!, ON_THE_HEAP);
  table.update();
  return table;
}

function extremesOf({ own, toward, faces }: ExchangeTable): Pick<Losses, 'bound' | 'fastest' | 'diffusivity'> {
  const { owners, grid } = faces.tissue;
  const { rowStarts, rowLength } = grid;
  let lastOwner = -1;
  const most = { bound: 0, fastest: 0, diffusivity: 0 };
  for (let row = 0; row < rowStarts.length; row++) {
    for (let site = rowStarts[row], end = site + rowLength; site < end; site++) {
      let inflow = 0;
      for (let face = 0; face < toward.length; face++) inflow += toward[face][site];
      most.bound = Math.max(most.bound, inflow - own[site]);
      most.fastest = Math.max(most.fastest, Math.abs(own[site]) + MARGIN * inflow);
      if (faces.diffusivityField || owners[site] !== lastOwner)
        most.diffusivity = Math.max(most.diffusivity, faces.diffusivityAt(site));
      lastOwner = owners[site];
    }
  }
  return most;
}

export function lossesOf(subject: Subject): Losses {
  const losses = lossesByType(subject);
  if (isUniform(subject) || !subject.state) return losses;
  const table = tableIn(subject);
  const { faces } = table;
  const { bound, fastest, diffusivity } = extremesOf(table);
  // The solver's own substeps are chosen by this very bound.
  const high = subject.quick || subject.solver.autoSubsteps ? bound : fastestMode(table, faces.tissue.grid);
  const atMembrane =
    Boolean(subject.field.membranes) &&
    bound > MARGIN * (diffusivity * curvatureOf(subject) + Math.max(...faces.coefficients.decay));
  return { ...losses, high, bound, fastest, diffusivity, atMembrane };
}

/** The largest eigenvalue of the Laplacian on a lattice with no edges. */
export function curvatureOf({ solver, geometry }: Pick<Subject, 'solver' | 'geometry'>): number {
  return extendedAxes(geometry.dim).reduce((sum, axis) => sum + 4 / lengthsOf(solver)[axis] ** 2, 0);
}

/** From the model alone: as if each type filled the lattice, or two met in one flat membrane. */
export function lossesByType(subject: Pick<Subject, 'solver' | 'field' | 'geometry' | 'cellTypes'>): Losses {
  const { solver, field, geometry, cellTypes } = subject;
  const coefficients = new Coefficients(field, cellTypes);
  const types = cellTypes.all.map(({ id }) => id);
  const diffusivityIn = (type: number): number =>
    ({ constant: field.diffusion ?? 0, cell: coefficients.diffusivity(type), field: 0 })[coefficients.sourceIn(type)];
  const [axes, lengths] = [extendedAxes(geometry.dim), lengthsOf(solver)];
  const boundaries = boundariesOf(withAllWalls(field, geometry), geometry);

  // A wave that turns by θ from one site to the next has the eigenvalue 4 sin²(θ/2), and the ends decide which θ fit.
  const eigenvalue = (end: 'low' | 'high'): number =>
    axes.reduce((sum, axis) => {
      const [size, boundary] = [geometry.dim[axis], boundaries[axis]];
      const shift =
        boundary === 'periodic' ? 0 : (Number('value' in boundary.min) + Number('value' in boundary.max)) / 2;
      const most = boundary === 'periodic' ? 2 * Math.floor(size / 2) : size - 1 + shift;
      return sum + ((2 * Math.sin((Math.PI * (end === 'low' ? shift : most)) / (2 * size))) / lengths[axis]) ** 2;
    }, 0);
  const inBulk = (curvature: number): number[] =>
    types.map((type) => curvature * diffusivityIn(type) + coefficients.decay[type]);
  const crossings = (field.membranes ? (field.permeability ?? []) : []).map(({ types: pair, value }) => {
    const [one, other] = pair.map((name) => cellTypes.idOf(name));
    return (
      (value * (coefficients.bias(one, other) + coefficients.bias(other, one))) /
      Math.min(...axes.map((axis) => lengths[axis]))
    );
  });
  const [crossing, bulk] = [Math.max(0, ...crossings), Math.max(...inBulk(curvatureOf(subject)))];
  const diffusivity = Math.max(...types.map(diffusivityIn));
  const bound = Math.max(bulk, crossing);
  return {
    low: Math.min(...inBulk(isUniform(subject) ? eigenvalue('low') : 0)),
    high: Math.max(crossing, ...inBulk(eigenvalue('high'))),
    exact: isUniform(subject),
    bound,
    fastest: Math.max(0, bound) + ((MARGIN - 1) * diffusivity * curvatureOf(subject)) / 2,
    diffusivity,
    atMembrane: crossing > bulk,
  };
}

/** By power iteration from a checkerboard, which is what the fastest mode looks like where it lives. */
function fastestMode(table: ExchangeTable, grid: Grid): number {
  const steps = stepsOf(grid);
  let [mode, next] = [new Float64Array(grid.length), new Float64Array(grid.length)];
  grid.forEachSite((site, x, y, z) => (mode[site] = (x + y + z) % 2 === 0 ? 1 : -1));
  let largest = 1;
  for (let round = 0; round < ITERATIONS && largest > 0; round++) {
    for (const start of grid.rowStarts) {
      for (let site = start; site < start + grid.rowLength; site++) {
        let rate = table.own[site] * mode[site];
        for (let face = 0; face < steps.length; face++) rate += table.toward[face][site] * mode[site + steps[face]];
        next[site] = rate;
      }
    }
    table.addWrapped(mode, next);
    largest = 0;
    for (let site = 0; site < next.length; site++) largest = Math.max(largest, Math.abs(next[site]));
    for (let site = 0; site < next.length; site++) next[site] /= largest;
    [mode, next] = [next, mode];
  }
  return largest;
}
