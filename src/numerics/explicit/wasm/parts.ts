import { operandsOf, type Expression } from '../../../expression/tree.js';
import type { Precision } from '../../../lattice/precision.js';
import type { Stage, Update } from '../update.js';

/** The most that one kernel fuses. It repeats its code for each kind of row, so more would be slow to compile. */
const MOST_FUSED_UPDATES = 4;
const MOST_FUSED_OPERATIONS = 48;

/** What one kernel does of a stage. The parts take turns on each tile, so the stage is still one pass over memory. */
export interface Part {
  readonly updates: readonly Update[];
  /** That of all their fields. */
  readonly precision: Precision;
  /** The place in the stage of the first of them. */
  readonly first: number;
  /** Whether it goes on from the new values that an earlier part wrote. */
  readonly continues: boolean;
  /** Whether it leaves the new values as they will stay. */
  readonly completes: boolean;
}

/**
 * One part for the whole of a small stage, or one for each field if their precisions differ. A large stage gets two for
 * each field: its transport, and then the rest.
 */
export function partsOf({ updates }: Stage): Part[] {
  const operations = updates.reduce((sum, { reaction }) => sum + (reaction ? operationCount(reaction.term) : 0), 0);
  if (updates.length <= MOST_FUSED_UPDATES && operations <= MOST_FUSED_OPERATIONS) {
    const isMixed = updates.some(({ field }) => field.precision !== updates[0].field.precision);
    return (isMixed ? updates.map((update) => [update]) : [updates]).map((fused, first) => part(fused, first));
  }
  return updates.flatMap(({ transport, ...rest }, first) => [
    { ...part([{ field: rest.field, transport }], first), completes: false },
    { ...part([rest], first), continues: true },
  ]);
}

function part(updates: readonly Update[], first: number): Part {
  return { updates, precision: updates[0].field.precision, first, continues: false, completes: true };
}

function operationCount(node: Expression): number {
  const operands = operandsOf(node);
  return operands.length === 0 ? 0 : operands.reduce((sum, operand) => sum + operationCount(operand), 1);
}
