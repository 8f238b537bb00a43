export const MEDIUM = 'Medium';

/** Type ids fit in one byte. */
export const TYPE_ID_COUNT = 256;

export interface CellTypeSpec {
  /** What the rest of the model and scripts call it. */
  name: string;
  /** Default: the smallest id that no other type has. */
  id?: number;
  /** A frozen cell neither gains nor loses sites in a sweep. */
  frozen?: boolean;
}

/** One entry for each cell type that is named. */
export type ByType<Value> = Record<string, Value>;

/** A name may be any text, so inherited members must not show through. */
export function entryFor<Value>(entries: ByType<Value> | undefined, name: string): Value | undefined {
  return entries && Object.hasOwn(entries, name) ? entries[name] : undefined;
}

/** A model's cell types with their ids settled. */
export class CellTypes {
  /** By ascending id, so Medium is first. */
  readonly all: readonly Required<CellTypeSpec>[];

  constructor(listed: readonly (string | CellTypeSpec)[] = []) {
    const specs = listed.map((spec): CellTypeSpec => (typeof spec === 'string' ? { name: spec } : spec));
    if (!specs.some(({ name }) => name === MEDIUM)) specs.push({ name: MEDIUM });
    const taken = new Set([0, ...specs.map(({ id }) => id)]);
    const freeId = (): number => {
      let id = 1;
      while (taken.has(id)) id++;
      taken.add(id);
      return id;
    };
    this.all = specs
      .map(({ name, id, frozen = false }) => ({ name, id: id ?? (name === MEDIUM ? 0 : freeId()), frozen }))
      .sort((a, b) => a.id - b.id);
  }

  /** One more than the largest id: the length of a table by type. */
  get count(): number {
    return this.all[this.all.length - 1].id + 1;
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }

  idOf(name: string): number {
    const type = this.all.find((type) => type.name === name);
    if (!type) throw new RangeError(`there is no cell type ${name}; the types are ${this.names.join(', ')}`);
    return type.id;
  }

  nameOf(id: number): string | undefined {
    return this.all.find((type) => type.id === id)?.name;
  }

  /** A number for each type, indexed by id. */
  table(valueOf: (name: string) => number): Float64Array {
    const table = new Float64Array(this.count);
    for (const { name, id } of this.all) table[id] = valueOf(name);
    return table;
  }
}
