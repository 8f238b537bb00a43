import { unknownName } from '../model/names.js';
import { isSteady } from '../model/solver-families.js';
import { missingMemberTrap } from './missing-members.js';
import type { World } from './world.js';
import { ChemicalField } from '../scripting/fields/chemical-field.js';

/** The sources that scripts give to steady-state fields. One takes memory only once it is asked for. */
export class Sources {
  readonly used = new Map<string, ChemicalField>();
  /** What scripts see as `source`. */
  readonly byName: Record<string, ChemicalField>;

  constructor(private readonly world: World) {
    const solvers = world.model.solvers?.filter(({ solver }) => isSteady(solver)) ?? [];
    const names = solvers.flatMap(({ fields }) => fields.map(({ name }) => name));
    const explain = (name: string): string =>
      world.fields.all.has(name)
        ? `only a steady-state field has a source; add to field.${name} itself, or use a secretor`
        : unknownName('steady-state field', name, names);
    this.byName = Object.create(missingMemberTrap(explain)) as Record<string, ChemicalField>;
    for (const name of names) Object.defineProperty(this.byName, name, { get: () => this.of(name), enumerable: true });
  }

  of(name: string): ChemicalField {
    if (!this.used.has(name)) this.used.set(name, new ChemicalField(name, this.world));
    return this.used.get(name)!;
  }
}
