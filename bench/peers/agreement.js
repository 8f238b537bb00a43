// Whether a peer did the same work. Each gives `{ what, difference, allowed }`, from `theirs(name)` and a simulation.
import { relativeError } from '../../test/support/explicit-rig.js';

function overFields(simulation, differenceOf) {
  return Math.max(...Object.entries(simulation.field).map(([name, field]) => differenceOf(name, field)));
}

export function sameFields(theirs, simulation) {
  const difference = overFields(simulation, (name, field) => relativeError(theirs(name), field.toArray()));
  return { what: 'fields', difference, allowed: 1e-4 };
}

/** Where cells move, two programs draw different random numbers and can agree only in the large. */
export function sameTotals(theirs, simulation) {
  const totalOf = (name) => theirs(name).reduce((sum, value) => sum + value, 0);
  const difference = overFields(simulation, (name, field) => Math.abs(totalOf(name) / field.total() - 1));
  return { what: 'totals', difference, allowed: 0.05 };
}

export function sameBorders(theirs, simulation) {
  const lengthOf = (ids) => ids.filter((id, site) => site > 0 && id !== ids[site - 1]).length;
  const difference = Math.abs(lengthOf(theirs('ids')) / lengthOf(simulation.cellField.ids()) - 1);
  return { what: 'cell borders', difference, allowed: 0.05 };
}
