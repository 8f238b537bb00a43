import type { Field } from '../lattice/field.js';
import type { Model } from '../model/model.js';
import { unknownName } from '../model/names.js';
import { solverOf } from '../solvers/list.js';
import { missingMemberTrap } from './missing-members.js';

/** The sources that scripts give to steady-state fields. One takes memory only once it is asked for. */
export class Sources<Source extends Field = Field> {
  readonly used = new Map<string, Source>();
  /** What scripts see as `source`. */
  readonly byName: Record<string, Source>;

  constructor(
    model: Model,
    isField: (name: string) => boolean,
    private readonly make: (name: string) => Source,
  ) {
    const solvers = model.solvers?.filter((spec) => solverOf(spec).takesSources) ?? [];
    const names = solvers.flatMap(({ fields }) => fields.map(({ name }) => name));
    const explain = (name: string): string =>
      isField(name)
        ? `only a steady-state field has a source; add to field.${name} itself, or use a secretor`
        : unknownName('steady-state field', name, names);
    this.byName = Object.create(missingMemberTrap(explain)) as Record<string, Source>;
    for (const name of names) Object.defineProperty(this.byName, name, { get: () => this.of(name), enumerable: true });
  }

  of(name: string): Source {
    if (!this.used.has(name)) this.used.set(name, this.make(name));
    return this.used.get(name)!;
  }
}
