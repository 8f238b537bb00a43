import type { ModelPath, Place } from '../model/diagnostics.js';

/** Where a part of a model was read. */
export interface Origin {
  readonly place: Place;
  /** How the file spells it: `<DeltaT>` for an element, `MaxUptake in <Uptake>` for an attribute. */
  readonly label?: string;
  /** For a table that came from a data file: that file, and the line of each row. */
  readonly rows?: { readonly file: string; readonly lines: ArrayLike<number> };
}

/** A value with its origin. */
export class Sourced<Value> {
  constructor(
    readonly value: Value,
    readonly origin: Origin,
  ) {}
}

/** A value whose members may have origins. */
export type Parts<Value> = Value extends object ? { [Key in keyof Value]: Draft<Value[Key]> } : Value;

/** A part of a model as the readers write it, with an origin on any of its values. */
export type Draft<Value> = Parts<Value> | Sourced<Parts<Value>>;

/** The origins of a model's parts, in the model's own shape. */
export class Origins {
  private origin?: Origin;
  private readonly parts = new Map<string, Origins>();

  /** Takes a draft's origins into this tree, and returns its plain value without the members that are undefined. */
  settle<Value>(draft: Draft<Value>): Value {
    return this.strip(draft) as Value;
  }

  /** The origin of the part at a path, or else of the nearest part around it. */
  find(path: ModelPath): (Origin & { readonly exact: boolean }) | undefined {
    const { origin } = this;
    const row = path.find((key) => typeof key === 'number');
    if (origin?.rows && row !== undefined) {
      return { place: { file: origin.rows.file, line: origin.rows.lines[row] ?? 1, column: 1 }, exact: false };
    }
    const inner = path.length > 0 ? this.parts.get(String(path[0]))?.find(path.slice(1)) : undefined;
    return inner ?? (origin && { ...origin, exact: path.length === 0 }) ?? this.firstOrigin();
  }

  private firstOrigin(): ReturnType<Origins['find']> {
    const [first] = this.parts.values();
    return first?.find([]);
  }

  private strip(draft: unknown): unknown {
    if (draft instanceof Sourced) {
      this.origin = draft.origin;
      // A table may have millions of rows, and holds no further origins.
      return draft.origin.rows ? draft.value : this.strip(draft.value);
    }
    if (typeof draft !== 'object' || draft === null) return draft;
    const entries = Object.entries(draft)
      .filter(([, part]) => part !== undefined)
      .map(([key, part]) => [key, this.part(key).strip(part)] as const);
    return Array.isArray(draft) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }

  private part(key: string): Origins {
    const part = new Origins();
    this.parts.set(key, part);
    return part;
  }
}
