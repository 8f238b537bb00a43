/** What scripts set on one cell and energies read. It is plain data, so it outlives the energies and is easily copied. */
export interface CellSettings {
  fluctAmpl: number;
  /** What is declared with {@link cellDatum}. */
  [key: string]: unknown;
}

/** One piece of plain data that outlives the energy that reads it, and is kept in snapshots under its key. */
export interface Datum<Owner, Value> {
  of(owner: Owner): Value;
  set(owner: Owner, value: Value): void;
}

export type CellDatum<Value> = Datum<{ readonly settings: CellSettings }, Value>;

const INITIAL = new Map<string, () => unknown>();
const NOT_INHERITED = new Set<string>();

/** Gives every cell a datum. Unless `inherited` is false, it is copied when a cell's attributes are, as at division. */
export function cellDatum<Value>(key: string, initial: () => Value, { inherited = true } = {}): CellDatum<Value> {
  INITIAL.set(key, initial);
  if (!inherited) NOT_INHERITED.add(key);
  return {
    of: ({ settings }) => settings[key] as Value,
    set: ({ settings }, value) => void (settings[key] = value),
  };
}

export function defaultSettings(): CellSettings {
  const settings: CellSettings = { fluctAmpl: -1 };
  for (const [key, initial] of INITIAL) settings[key] = initial();
  return settings;
}

/** Copies of what passes from one cell to another. */
export function inheritedSettings(settings: CellSettings): Partial<CellSettings> {
  const inherited: Partial<CellSettings> = {};
  for (const key in settings) if (!NOT_INHERITED.has(key)) inherited[key] = copyOf(settings[key]);
  return inherited;
}

/** For plain data. `deepCopy`, which a script's own objects need, would be most of the cost of a division. */
function copyOf(datum: unknown): unknown {
  if (typeof datum !== 'object' || datum === null) return datum;
  if (Array.isArray(datum)) return datum.map(copyOf);
  if (Object.getPrototypeOf(datum) !== Object.prototype) return structuredClone(datum);
  const copy: Record<string, unknown> = { ...datum };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}
