import { MEDIUM } from '../../model/cell-types.js';
import type { ModelPath } from '../../model/diagnostics.js';
import type { SecretionSpec } from '../../model/solvers.js';
import type { SolverKind } from '../kind.js';
import { advectionBehaviour } from './verdict.js';

export const advection: SolverKind<'AdvectionDiffusionSolverFE'> = {
  name: 'AdvectionDiffusionSolverFE',
  fieldUses: () => ['doNotDiffuseTo', 'doNotDecayIn', 'deltaT', 'timeSteps'],
  whyNoTimeScheme: 'keeps its values in cells, not on the lattice',

  check({ solver, fields }, _, report) {
    fields.forEach(({ secretion = {} }, i) => {
      for (const keys of rulesOfMedium(secretion)) {
        report.warn(
          ['fields', i, 'secretion', ...keys],
          `this rule has no effect, since ${MEDIUM} holds nothing in ${solver}; remove it`,
        );
      }
    });
  },

  create: async (...given) => (await import('./advection-solver.js')).advectionSolver(...given),
  livesOnCells: true,
  behaviour: advectionBehaviour,
  auditor: null,
};

function rulesOfMedium(secretion: SecretionSpec): ModelPath[] {
  const byType = (['rate', 'uptake', 'constantConcentration'] as const)
    .filter((key) => secretion[key]?.[MEDIUM] !== undefined)
    .map((key) => [key, MEDIUM]);
  const onContact = (secretion.onContact ?? []).flatMap(({ type }, i) => (type === MEDIUM ? [['onContact', i]] : []));
  return [...byType, ...onContact];
}
