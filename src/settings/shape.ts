import type { ByType } from '../model/cell-types.js';
import { isRecord } from '../model/checks.js';
import type { Findings } from '../model/findings.js';
import { likelyName, unknownName } from '../model/names.js';
import { excerpt, formatCount } from '../model/words.js';

/** What a part of a typed model must be. */
export interface Shape<Value = unknown> {
  readonly inspect: (value: unknown, inspection: Inspection) => void;
  /** Never set: it only carries the type. */
  readonly type?: [Value];
}

/** A shape for every key of a type, so that the compiler keeps the two in step. */
export type Members<Type> = { readonly [Key in keyof Type]-?: Shape<Type[Key]> };

/** The state of one walk over a value that claims to be a model. */
export class Inspection {
  wellFormed = true;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly findings: Findings,
    private readonly cellTypes: readonly string[],
  ) {}

  /** How messages name the value in hand. */
  get subject(): string {
    const key = this.path.findLast((key) => typeof key === 'string');
    return key === undefined ? 'the model' : `\`${excerpt(key)}\``;
  }

  visit(key: string | number, value: unknown, shape: Shape): void {
    this.path.push(key);
    shape.inspect(value, this);
    this.path.pop();
  }

  /** Ends a long walk once no more errors would be listed. What is left unseen may have any structure. */
  givesUp(): boolean {
    if (this.findings.isFull) this.wellFormed = false;
    return this.findings.isFull;
  }

  error(message: string): void {
    this.findings.error(this.path, message);
  }

  /** Reports a value of the wrong kind, which no later check can read. */
  expected(kind: string, value: unknown): void {
    this.wellFormed = false;
    this.error(`${this.subject} is ${describe(value)}; give ${kind}`);
  }

  knowsCellType(name: string): boolean {
    return this.cellTypes.includes(name);
  }

  noteCellType(name: string): void {
    if (!this.knowsCellType(name)) this.error(unknownName('cell type', name, this.cellTypes));
  }

  noteFormula(text: string, variables: readonly string[]): void {
    this.findings.formulas.push({ text, variables, path: [...this.path] });
  }
}

export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return { inspect: (value, inspection) => value !== undefined && shape.inspect(value, inspection) };
}

export const flag: Shape<boolean> = {
  inspect: (value, inspection) => typeof value !== 'boolean' && inspection.expected('true or false', value),
};

export const text: Shape<string> = {
  inspect: (value, inspection) => typeof value !== 'string' && inspection.expected('a string', value),
};

export function oneOf<const Choice extends string>(kind: string, choices: readonly Choice[]): Shape<Choice> {
  return {
    inspect(value, inspection) {
      if (typeof value !== 'string') return inspection.expected(`one of ${choices.join(', ')}`, value);
      if (choices.includes(value as Choice)) return;
      inspection.wellFormed = false;
      inspection.error(unknownName(kind, value, choices));
    },
  };
}

export function list<Item>(item: Shape<Item>, { min = 0, max = Infinity } = {}): Shape<Item[]> {
  return {
    inspect(value, inspection) {
      if (!Array.isArray(value)) return inspection.expected('an array', value);
      if (value.length < min) inspection.error(`${inspection.subject} has too few entries; give at least ${min}`);
      if (value.length > max) return inspection.expected(`at most ${formatCount(max)} entries`, value);
      for (let i = 0; i < value.length && !inspection.givesUp(); i++) inspection.visit(i, value[i], item);
    },
  };
}

export function pair<Item>(item: Shape<Item>): Shape<[Item, Item]> {
  return { inspect: list(item, { min: 2, max: 2 }).inspect };
}

export function byType<Entry>(entry: Shape<Entry>): Shape<ByType<Entry>> {
  const typeName: Shape = { inspect: (key, inspection) => inspection.noteCellType(String(key)) };
  return {
    inspect(value, inspection) {
      if (!isRecord(value)) return inspection.expected('a plain object with an entry for each cell type', value);
      for (const key of Object.keys(value)) {
        inspection.visit(key, key, typeName);
        inspection.visit(key, value[key], entry);
      }
    },
  };
}

export function object<Type>(members: Members<Type>): Shape<Type> {
  const shapes = Object.entries<Shape>(members);
  const keys = Object.keys(members);
  const unknownKey: Shape = {
    inspect(key, inspection) {
      const likely = likelyName(String(key), keys);
      const fix = likely ? `did you mean \`${likely}\`?` : `use one of ${keys.join(', ')}`;
      inspection.error(`unknown setting ${inspection.subject}; ${fix}`);
    },
  };
  return {
    inspect(value, inspection) {
      if (!isRecord(value)) return inspection.expected(`a plain object { ${keys.join(', ')} }`, value);
      for (const [key, shape] of shapes) inspection.visit(key, value[key], shape);
      for (const key in value) if (!Object.hasOwn(members, key)) inspection.visit(key, key, unknownKey);
    },
  };
}

/** A union whose member is named by one key. */
export function tagged<Union>(key: string, members: Readonly<Record<string, Shape>>): Shape<Union> {
  const tag = oneOf(key, Object.keys(members));
  return {
    inspect(value, inspection) {
      if (!isRecord(value)) return inspection.expected(`a plain object { ${key}, … }`, value);
      const chosen = value[key];
      if (typeof chosen === 'string' && Object.hasOwn(members, chosen)) members[chosen].inspect(value, inspection);
      else inspection.visit(key, chosen, tag);
    },
  };
}

/** A union of two shapes, told apart by a test. */
export function either<First, Second>(
  isFirst: (value: unknown) => boolean,
  first: Shape<First>,
  second: Shape<Second>,
): Shape<First | Second> {
  return { inspect: (value, inspection) => (isFirst(value) ? first : second).inspect(value, inspection) };
}

export function has(key: string): (value: unknown) => boolean {
  return (value) => isRecord(value) && key in value;
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return `the string "${excerpt(value)}"`;
  if (Array.isArray(value)) return `an array of ${formatCount(value.length)}`;
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  return `of type ${Object.prototype.toString.call(value).slice('[object '.length, -1)}`;
}
