import { extendedAxes, type Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { ModelPath } from '../../model/diagnostics.js';
import type { Report } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { formatCount, shown, significant } from '../../model/words.js';
import { effectiveDiffusionByOrder, shellsUpTo, stencilSettings } from './stencil.js';

/** A diffusion constant within this share of the requested one is taken as the same. */
const CLOSE_ENOUGH = 0.01;

export function checkStencils({ solver, fields }: SolverSpec, geometry: Geometry, _: CellTypes, report: Report): void {
  if (geometry.latticeType === 'hexagonal') {
    const message =
      `${solver} needs a square lattice, because its stencil and its blocks are the same in every row and hexagonal ` +
      'rows are shifted against each other; use DiffusionSolverFE';
    report.error([], message);
    return;
  }
  fields.forEach((field, i) => {
    const here = report.within('fields', i);
    const errors = [...refusals(field, geometry)];
    for (const [path, message] of errors) here.error(path, message);
    if (errors.length === 0) warnOfSurprises(field, geometry, here);
  });
}

function* refusals(field: FieldSpec, { dim }: Geometry): Generator<[ModelPath, string]> {
  const settings = stencilSettings(field, dim);
  if (field.kernel === undefined) {
    const message = `field ${field.name} needs the neighbour order of its stencil; add, for example, \`kernel: 4\``;
    yield [[], message];
  } else if (shellsUpTo(field.kernel, settings).truncated) {
    const message =
      `the stencil of field ${field.name} would cover over ${formatCount(LIMITS.kernelOffsets)} sites; lower \`kernel\`, or use ` +
      "DiffusionSolverFE with `timeScheme: 'RungeKuttaLegendre'`";
    yield [['kernel'], message];
  }
  const uneven = extendedAxes(dim).filter((axis) => dim[axis] % settings.blockSize !== 0);
  if (uneven.length > 0) {
    const message =
      `\`coarseGrainFactor: ${settings.blockSize}\` of field ${field.name} does not divide the lattice's ` +
      `${uneven.map((axis) => `${axis} = ${dim[axis]}`).join(' or ')}; make each size a multiple of it`;
    yield [['coarseGrainFactor'], message];
  }
}

function warnOfSurprises(field: FieldSpec, { dim, periodic }: Geometry, report: Report): void {
  const { diffusion, blockSize } = stencilSettings(field, dim);
  const axes = extendedAxes(dim);
  if (axes.length === 0) return;

  const speed = diffusion > 0 ? speedWarning(field, dim) : undefined;
  if (speed) report.warn(['kernel'], speed);

  const open = axes.filter((axis) => !periodic[axis]);
  if (diffusion > 0 && open.length > 0) {
    const message =
      `the ${open.join(' and ')} edges absorb field ${field.name}: KernelDiffusionSolver loses whatever spreads past ` +
      `them; add ${open.map(shown).join(' and ')} to the model's \`periodic\`, ` +
      'or use DiffusionSolverFE for walls that keep the mass';
    report.warn([], message);
  }

  if (blockSize > 1 && (diffusion > 0 || field.decay)) {
    const message =
      `coarse graining does not conserve the mass of field ${field.name}: what lies or is secreted on the lowest ` +
      `corner of a block counts ${blockSize ** axes.length} times, and on its other sites is lost; ` +
      'remove `coarseGrainFactor` where the totals matter';
    report.warn(['coarseGrainFactor'], message);
  }
}

function speedWarning(field: FieldSpec, dim: Geometry['dim']): string | undefined {
  const settings = stencilSettings(field, dim);
  const byOrder = (order: number): number[] => effectiveDiffusionByOrder(shellsUpTo(order, settings).shells, settings);
  const isClose = (value: number): boolean => Math.abs(value / settings.diffusion - 1) <= CLOSE_ENOUGH;
  const effective = byOrder(field.kernel ?? 0).at(-1) ?? 0;
  if (isClose(effective)) return undefined;

  const better = byOrder(Infinity).findIndex(isClose);
  const fix =
    better < 0
      ? 'no `kernel` gives that here, so use DiffusionSolverFE'
      : `\`kernel: ${better}\` would give that to within ${100 * CLOSE_ENOUGH}%`;
  return (
    `with \`kernel: ${field.kernel}\`, field ${field.name} spreads with an effective diffusion constant of ` +
    `${significant(effective, 3)}, not the requested ${settings.diffusion}; ${fix}`
  );
}
