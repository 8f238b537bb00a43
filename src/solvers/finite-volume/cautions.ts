// What only shows while the solver runs.

import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { ownValuesOf } from './coefficients.js';
import type { Faces } from './faces.js';

/** For values that have no effect where they stand. `slots` are those of the cells with new values of their own. */
export function idleValueWarnings(
  { spec, tissue, rules, coefficients, diffusivityField }: Faces,
  slots: readonly number[],
): Set<string> {
  const warnings = new Set<string>();
  const hasMembranes =
    slots.length > 0 && (spec.membranes || [...rules.entries()].some(([, , rule]) => rule === 'permeable'));
  for (const slot of slots) {
    const cell = tissue.slots[slot];
    const own = ownValuesOf(cell, spec.name);
    if (own?.diffusivity !== undefined && coefficients.sourceIn(cell!.typeId) !== 'cell') {
      warnings.add(
        `a cell's own diffusivity has no effect on field ${spec.name}; give the field \`diffusivity: 'byType'\` or \`diffusivity: 'fieldInMedium'\``,
      );
    }
    if ((own?.permeability ?? own?.bias) && !hasMembranes) {
      warnings.add(
        `a cell's own permeability or bias has no effect on field ${spec.name}, which has no membranes; give it \`membranes: true\``,
      );
    }
  }
  if (diffusivityField && !diffusivityField.values.some(Boolean)) {
    warnings.add(
      `field ${spec.name} takes its diffusivity from field ${diffusivityField.name}, which is 0 everywhere; fill that in a script's start`,
    );
  }
  return warnings;
}

export function cutOffWarning({ solver, autoSubsteps }: SolverSpec, { name }: FieldSpec): string {
  return (
    `field ${name} fell below 0, and ${solver} cuts it off there, which makes mass; make each loss proportional to what ` +
    `is there, or ${autoSubsteps ? 'take shorter steps' : 'add `autoSubsteps: true`'}. Its ledger shows how much, as "thresholds"`
  );
}
