import { variablesOf } from '../../../expression/tree.js';
import type { Field } from '../../../lattice/field.js';
import type { Stage, Update } from '../update.js';

/** Fields that depend on each other and on no others, with their stages in order. */
export interface Group {
  readonly fields: readonly Field[];
  readonly stages: readonly Stage[];
}

/** Splits stages into groups that can run in any order. */
export function independentGroups(stages: readonly Stage[]): Group[] {
  let groups: Field[][] = [];
  for (const { updates } of stages) {
    const used = updates.flatMap(fieldsOf);
    const joined = groups.filter((fields) => fields.some((field) => used.includes(field)));
    groups = [...groups.filter((fields) => !joined.includes(fields)), [...new Set([...joined.flat(), ...used])]];
  }
  return groups.map((fields) => ({
    fields,
    stages: stages.filter(({ updates }) => updates.some(({ field }) => fields.includes(field))),
  }));
}

function fieldsOf({ field, reaction }: Update): Field[] {
  const read = reaction ? variablesOf(reaction.term).map((name) => reaction.variables.get(name)) : [];
  return [field, ...read.filter((variable) => typeof variable === 'object')];
}
