import { Sourced } from '../../cc3dml/sourced.js';
import { flexible } from '../flexible/index.js';
import type { SolverKind } from '../kind.js';
import { behaviour } from './verdict.js';

/** The flexible solver's settings, with another way to diffuse. */
export const alternating: SolverKind<'FlexibleDiffusionSolverADE'> = {
  ...flexible,
  name: 'FlexibleDiffusionSolverADE',
  fieldSettings: undefined,
  solverUses: undefined,
  departures: ({ fields }) =>
    fields.map(({ value: { initial, boundaries, extraTimesPerMcs } }) => [
      initial,
      boundaries,
      extraTimesPerMcs instanceof Sourced && extraTimesPerMcs.value !== 0 && extraTimesPerMcs,
    ]),

  check(spec, model, report) {
    if (model.latticeType === 'hexagonal') {
      report.error([], `${spec.solver} needs a square lattice, and this one is hexagonal; use ${flexible.name}`);
    }
    flexible.check?.(spec, model, report);
  },

  gpu: undefined,
  create: async (...given) => (await import('./alternating-solver.js')).alternatingSolver(...given),
  behaviour,
  auditor: async (...given) => (await import('./alternating-solver.js')).auditor(...given),
};
