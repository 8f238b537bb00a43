import { isRecord } from '../model/checks.js';
import type { Findings } from '../model/findings.js';
import { likelyName, unknownName } from '../model/names.js';
import { excerpt, formatCount } from '../model/words.js';

// Schema libraries pass over record keys such as `__proto__`, which are lawful names here, and cannot tell a wrong
// structure from a wrong value, after which validation goes on. Hence these few combinators.

/** The state of one walk over a value that claims to be a model. */
export class Inspection {
  wellFormed = true;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly findings: Findings,
    readonly cellTypes: readonly string[],
  ) {}

  /** How messages name the value in hand. */
  get subject(): string {
    const key = this.path.findLast((key) => typeof key === 'string');
    return key === undefined ? 'the model' : `\`${excerpt(key)}\``;
  }

  visit(key: string | number, value: unknown, shape: Shape): void {
    this.path.push(key);
    shape(value, this);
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
}

export type Shape = (value: unknown, inspection: Inspection) => void;

/** A shape for every key of a type, so that the compiler keeps the two in step. */
export type Members<Type> = { readonly [Key in keyof Type]-?: Shape };

export function optional(shape: Shape): Shape {
  return (value, inspection) => value !== undefined && shape(value, inspection);
}

export const flag: Shape = (value, inspection) => {
  if (typeof value !== 'boolean') inspection.expected('true or false', value);
};

export const text: Shape = (value, inspection) => {
  if (typeof value !== 'string') inspection.expected('a string', value);
};

export const name: Shape = (value, inspection) => {
  if (typeof value !== 'string') inspection.expected('a name, as a string', value);
  else if (value.trim() === '') inspection.error(`${inspection.subject} is empty; give a name`);
};

export const cellType: Shape = (value, inspection) => {
  const known = inspection.cellTypes;
  if (typeof value !== 'string') inspection.expected('the name of a cell type', value);
  else if (!known.includes(value)) inspection.error(unknownName('cell type', value, known));
};

export function oneOf(kind: string, choices: readonly string[]): Shape {
  return (value, inspection) => {
    if (typeof value !== 'string') return inspection.expected(`one of ${choices.join(', ')}`, value);
    if (choices.includes(value)) return;
    inspection.wellFormed = false;
    inspection.error(unknownName(kind, value, choices));
  };
}

interface Bounds {
  readonly whole?: boolean;
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
}

export function number(bounds: Bounds = {}): Shape {
  return (value, inspection) => {
    if (typeof value !== 'number') return inspection.expected('a number', value);
    const fault = faultOf(value, bounds);
    if (fault) inspection.error(`${inspection.subject} is ${value}, ${fault}`);
  };
}

function faultOf(value: number, { whole, min = -Infinity, above = -Infinity, max = Infinity }: Bounds): string {
  if (!Number.isFinite(value)) return 'which is not finite; give an ordinary number';
  if (whole && !Number.isInteger(value)) return 'which has a fraction; give a whole number';
  if (value < min) return `which is ${min === 0 ? 'negative' : 'too small'}; give ${min} or more`;
  if (value <= above) return `which is too small; give more than ${above}`;
  if (value > max) return `which is above the limit of ${formatCount(max)}; give that or less`;
  return '';
}

export function list(item: Shape, { min = 0, max = Infinity } = {}): Shape {
  return (value, inspection) => {
    if (!Array.isArray(value)) return inspection.expected('an array', value);
    if (value.length < min) inspection.error(`${inspection.subject} has too few entries; give at least ${min}`);
    if (value.length > max) return inspection.expected(`at most ${formatCount(max)} entries`, value);
    for (let i = 0; i < value.length && !inspection.givesUp(); i++) inspection.visit(i, value[i], item);
  };
}

export function byType(entry: Shape): Shape {
  return (value, inspection) => {
    if (!isRecord(value)) return inspection.expected('a plain object with an entry for each cell type', value);
    for (const key of Object.keys(value)) {
      inspection.visit(key, key, cellType);
      inspection.visit(key, value[key], entry);
    }
  };
}

export function object<Type>(members: Members<Type>): Shape {
  const shapes = Object.entries<Shape>(members);
  const keys = Object.keys(members);
  const unknownKey: Shape = (key, inspection) => {
    const likely = likelyName(String(key), keys);
    const fix = likely ? `did you mean \`${likely}\`?` : `use one of ${keys.join(', ')}`;
    inspection.error(`unknown setting ${inspection.subject}; ${fix}`);
  };
  return (value, inspection) => {
    if (!isRecord(value)) return inspection.expected(`a plain object { ${keys.join(', ')} }`, value);
    for (const [key, shape] of shapes) inspection.visit(key, value[key], shape);
    for (const key in value) if (!Object.hasOwn(members, key)) inspection.visit(key, key, unknownKey);
  };
}

/** A union whose member is named by one key. */
export function tagged(key: string, members: Readonly<Record<string, Shape>>): Shape {
  const tag = oneOf(key, Object.keys(members));
  return (value, inspection) => {
    if (!isRecord(value)) return inspection.expected(`a plain object { ${key}, … }`, value);
    const chosen = value[key];
    if (typeof chosen === 'string' && Object.hasOwn(members, chosen)) members[chosen](value, inspection);
    else inspection.visit(key, chosen, tag);
  };
}

/** A union of two shapes, told apart by a test. */
export function either(isFirst: (value: unknown) => boolean, first: Shape, second: Shape): Shape {
  return (value, inspection) => (isFirst(value) ? first : second)(value, inspection);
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
