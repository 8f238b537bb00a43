import { get, set, type Code, type ValueType } from './instructions.js';

/** Straight-line code in which each value is worked out once, however often it is asked for. */
export class Statements {
  readonly lines: Code[] = [];
  readonly locals: Record<string, ValueType> = {};
  private readonly known = new Map<Code, Code>();

  /** Runs of statements whose values need not outlive each other may have the same `prefix`, and so share locals. */
  constructor(private readonly prefix: string) {}

  /** A local that holds the value of `code`. */
  value(code: Code, type: ValueType = 'v128'): Code {
    let local = this.known.get(code);
    if (local === undefined) {
      const name = `${this.prefix}_${type}_${this.known.size}`;
      this.locals[name] = type;
      this.lines.push(set(name, code));
      this.known.set(code, (local = get(name)));
    }
    return local;
  }

  add(...lines: Code[]): void {
    this.lines.push(...lines);
  }
}
