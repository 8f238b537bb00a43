import { LIMITS } from '../../model/limits.js';
import { count } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child } from '../../settings/tags.js';
import type { SolverKind } from '../kind.js';
import { checkStencils } from './checks.js';
import { kernelBehaviour, kernelStepping } from './verdict.js';

const FIELD_SETTINGS = {
  /** The kernel solver's neighbour order. */
  kernel: child('Kernel', count(1, LIMITS.kernelOrder)),
  /** The kernel solver's block size. Default 1. */
  coarseGrainFactor: child('CoarseGrainFactor', count(1)),
};

export interface KernelSettings extends ValuesOf<typeof FIELD_SETTINGS> {}

/** The order of CompuCell3D's own example, for a field that moves to the kernel solver without one. */
const USUAL_KERNEL = 4;

export const kernel: SolverKind<'KernelDiffusionSolver', KernelSettings> = {
  name: 'KernelDiffusionSolver',
  fieldSettings: FIELD_SETTINGS,
  fieldUses: () => ['kernel', 'coarseGrainFactor'],
  whyNoTimeScheme: 'takes no time steps',

  check({ solver, fields }, _, report) {
    fields.forEach(({ decay = 0 }, i) => {
      if (decay < 0) report.within('fields', i).unused('decay', `in ${solver} when it is negative; give 0 or more`);
    });
  },

  checkValid: checkStencils,
  create: async (...given) => (await import('./kernel-solver.js')).kernelSolver(...given),
  behaviour: kernelBehaviour,
  stepping: kernelStepping,
  onlyAverages: true,
  auditor: async (...given) => (await import('./ledger.js')).auditor(...given),
  adopt: (field) => ({ ...field, boundaries: undefined, kernel: USUAL_KERNEL }),
};
