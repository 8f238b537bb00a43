import type { Geometry } from '../../../lattice/geometry.js';
import type { CellTypes } from '../../../model/cell-types.js';
import type { Report } from '../../../model/findings.js';
import { LIMITS } from '../../../model/limits.js';
import type { FieldSpec, SolverSpec } from '../../../model/solvers.js';
import { formatCount } from '../../../model/words.js';
import type { FieldUse, SolverKind } from '../../kind.js';
import { diffusionScheme } from './scheme.js';

/** What the solvers that choose their own substeps have in common. */
export const AUTOMATIC = {
  choosesSubsteps: true,
  gpu: 'able',
  solverUses: () => ['scaleSecretion', 'autoscaleDiffusion', 'fluctuationCompensator'],
  departures: ({ scaleSecretion, autoscaleDiffusion, fields }, { isHexagonal }) => [
    scaleSecretion,
    fields.map(({ value }) => [value.doNotDiffuseTo, value.doNotDecayIn]),
    isHexagonal && autoscaleDiffusion,
  ],
} satisfies Partial<SolverKind>;

export const BY_TYPE: readonly FieldUse[] = ['diffusionByType', 'decayByType', 'doNotDiffuseTo', 'doNotDecayIn'];

/** Refuses a field whose every step would take practically for ever. */
export function checkSubsteps(spec: SolverSpec, geometry: Geometry, cellTypes: CellTypes, report: Report): void {
  for (const [index, field] of spec.fields.entries()) {
    const needed = passesFor(field, diffusionScheme(spec, field, geometry, cellTypes).substeps);
    if (needed <= LIMITS.substeps) continue;
    report.error(
      ['fields', index, (field.decay ?? 0) > (field.diffusion ?? 0) ? 'decay' : 'diffusion'],
      `field ${field.name} needs about ${needed.toExponential(1)} substeps in each step, and the limit is ` +
        `${formatCount(LIMITS.substeps)}; check that its constants are in sites and steps, or use a steady-state solver`,
    );
  }
}

/** About how many passes over the lattice a field's scheme makes where forward Euler would take `substeps`. */
function passesFor({ timeScheme = 'ForwardEuler', timeSteps = 1 }: FieldSpec, substeps: number): number {
  if (timeScheme === 'ForwardEuler') return substeps;
  return timeScheme === 'RungeKuttaLegendre' ? 2 * Math.sqrt(substeps * timeSteps) : timeSteps;
}
