import { Field } from '../../lattice/field.js';
import type { SecretionSpec } from '../../model/solvers.js';
import type { Stage } from '../../numerics/explicit/update.js';
import { replay, type Replay } from '../../stability/ledger/replay.js';
import type { OwnedAuditor } from '../../stability/ledger/terms.js';
import type { SolverContext } from '../solver.js';
import { domainOf, secretionStages } from './program.js';
import { Secretions } from './secretion.js';

/** What a call is replayed on. */
export interface Rehearsal {
  /** With copies of the fields. */
  readonly context: SolverContext;
  /** The copy of the field that is audited. */
  readonly field: Field;
  readonly secretions: Secretions;
  readonly run: (stages: readonly Stage[]) => Replay;
  /** A whole call's secretion at once. */
  readonly secrete: (secretion: SecretionSpec | undefined) => Replay;
}

/**
 * An auditor that replays each call on copies in double precision, so the run keeps its numbers, and what rounding takes
 * from a term is left in the residual.
 */
export async function replayingAuditor(
  index: number,
  original: SolverContext,
  replaysOf: (rehearsal: Rehearsal) => Replay[] | Promise<Replay[]>,
): Promise<OwnedAuditor> {
  const { fields, grid, arena } = original;
  const copies = fields.map(({ name }) => new Field(name, grid, arena, 'double'));
  const [context, field, secretions] = [{ ...original, fields: copies }, copies[index], new Secretions(original)];
  const run: Rehearsal['run'] = (stages) => replay(stages, field, domainOf(context));
  const secrete: Rehearsal['secrete'] = (secretion) => run(secretionStages(field, secretions.sources(secretion)));
  const replays = await replaysOf({ context, field, secretions, run, secrete });
  return {
    before(terms) {
      copies.forEach(({ values }, i) => values.set(fields[i].values));
      for (const part of replays) part(terms);
    },
    dispose() {
      secretions.dispose();
      for (const { values } of copies) arena.release(values);
    },
  };
}
