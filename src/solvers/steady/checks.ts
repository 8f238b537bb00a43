import { extendedAxes, formatDim, siteCount, type Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { Report } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import type { Model } from '../../model/model.js';
import type { FieldSpec, SolverName, SolverSpec } from '../../model/solvers.js';
import { formatCount, listed } from '../../model/words.js';
import { checkWalls } from '../shared/check-walls.js';
import { ASK_FOR_LIMIT, inSitesAndCalls, nodeBoundaries } from './settings.js';

/** Warns of the sources that others replace. */
export function check(spec: SolverSpec, model: Model, report: Report): void {
  checkWalls(spec, model, report, ({ longTimeLimit = false }) => longTimeLimit);
  spec.fields.forEach(({ secretion = {}, scriptedSecretion, oxygenSecretion, initial, longTimeLimit }, i) => {
    const here = report.within('fields', i);
    if (scriptedSecretion || (oxygenSecretion && spec.solver === 'SteadyStateDiffusionSolver')) {
      const winner = scriptedSecretion ? 'scriptedSecretion' : 'oxygenSecretion';
      if (Object.keys(secretion).length > 0) here.unused('secretion', `beside \`${winner}\`; remove one of the two`);
      return;
    }
    for (const [type, { relative, michaelisMenten }] of Object.entries(secretion.uptake ?? {})) {
      if (michaelisMenten === undefined || !relative) continue;
      here
        .within('secretion', 'uptake', type)
        .unused('michaelisMenten', 'unless the relative uptake rate is 0; remove it');
    }
    if (initial !== undefined && !secretion.uptake && !longTimeLimit) {
      here.unused('initial', 'on a steady state, which replaces it in the first step; give sources as secretion');
    }
  });
}

export function checkValid({ solver, fields }: SolverSpec, geometry: Geometry, _: CellTypes, report: Report): void {
  if (geometry.latticeType === 'hexagonal') {
    const message =
      `${solver} needs a square lattice, because its transforms solve one axis at a time and hexagonal rows are ` +
      "shifted against each other; use DiffusionSolverFE with `timeScheme: 'BackwardEuler'`";
    report.error([], message);
  } else if (solver === 'SteadyStateDiffusionSolver2D' && geometry.dim.z > 1) {
    const message = `${solver} needs z = 1, but the lattice is ${formatDim(geometry.dim)}; use SteadyStateDiffusionSolver`;
    report.error([], message);
  }
  for (const [index, field] of fields.entries()) {
    if (!(field.diffusion && field.diffusion > 0)) {
      const message = `field ${field.name} has no steady state without diffusion; give it a \`diffusion\` above 0`;
      report.error(['fields', index, 'diffusion'], message);
    }
    if (field.longTimeLimit) checkLimit(field, geometry, report.within('fields', index));
    else {
      checkWrapping(solver, field, geometry, report.within('fields', index));
      checkSlopes(field, geometry, report.within('fields', index));
    }
  }
}

function checkLimit(
  { name, decay = 0, decayByType = {}, secretion }: FieldSpec,
  { dim }: Geometry,
  report: Report,
): void {
  if (siteCount(dim) > LIMITS.implicitSites) {
    const message =
      `the long-time limit of field ${name} needs too much memory above ${formatCount(LIMITS.implicitSites)} sites; ` +
      "remove `longTimeLimit`, or use DiffusionSolverFE with `timeScheme: 'RungeKuttaLegendre'`";
    report.error(['longTimeLimit'], message);
  }
  const uptakes = Object.values(secretion?.uptake ?? {}).flatMap((uptake) => Object.values<number>({ ...uptake }));
  if (![decay, ...Object.values(decayByType), ...uptakes].some((constant) => constant < 0)) return;
  const message =
    `field ${name} has a negative decay or uptake, so it may grow for ever and have no long-time limit; ` +
    'use DiffusionSolverFE';
  report.error(['longTimeLimit'], message);
}

/** An axis that a field's `boundaries` leave out has a warning of its own, in every solver. */
function checkWrapping(solver: SolverName, field: FieldSpec, { dim, periodic }: Geometry, report: Report): void {
  const used = nodeBoundaries(field);
  const wrapped = extendedAxes(dim).filter((axis) => used[axis] === 'periodic');
  const walled = wrapped.filter((axis) => !periodic[axis]);
  if (!field.boundaries && walled.length > 0) {
    const message =
      `field ${field.name} wraps around in ${listed(walled)} although the lattice has walls there, because ` +
      `${solver} makes every axis periodic that has no \`boundaries\`; for walls that let nothing through, ` +
      ASK_FOR_LIMIT;
    report.warn([], message);
  }
  for (const axis of wrapped) {
    const given = field.boundaries?.[axis] ?? 'periodic';
    if (given === 'periodic' || !(given.min ?? given.max)) continue;
    const message =
      `field ${field.name} has a wall at only one end of the ${axis} axis, so ${solver} ignores it and makes the ` +
      'axis periodic; give a condition for both `min` and `max`';
    report.warn(['boundaries', axis], message);
  }
}

/** An edge site has half the volume of the others, which shows where what a wall lets in gets no further. */
function checkSlopes(field: FieldSpec, { dim }: Geometry, report: Report): void {
  const { diffusion = 0, decay = 0 } = inSitesAndCalls(field);
  if (!(diffusion > 0 && decay > diffusion)) return;
  const used = nodeBoundaries(field);
  for (const axis of extendedAxes(dim)) {
    const walls = used[axis] === 'periodic' ? [] : [used[axis].min, used[axis].max];
    if (!walls.some((wall) => 'derivative' in wall && wall.derivative !== 0)) continue;
    const message =
      `field ${field.name} decays within one site, so what its ${axis} walls let in stays in the edge sites, which ` +
      `CompuCell3D's grid halves: they come out up to twice too high; ${ASK_FOR_LIMIT}`;
    report.warn(['boundaries', axis], message);
  }
}
