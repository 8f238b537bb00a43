import { get, set, type Code, type ValueType } from '../../numerics/wasm/instructions.js';

/**
 * A number, or in a kernel that is being written, the code that will give it. Staged functions take either: given plain
 * numbers they work their result out at once, and otherwise they add to the kernel. So one text is both the reference
 * and the source of the fast code. True and false are 1 and 0.
 */
export type Value = number | Unknown;

/** A value that only the running kernel will know. */
export class Unknown {
  constructor(
    readonly type: ValueType,
    private readonly text: Code,
    private readonly block?: Block,
  ) {}

  get code(): Code {
    if (this.block?.isClosed) throw new Error('a staged value has left its block; pass it out in a Variable');
    return this.text;
  }
}

/** A whole value and a constant that is not negative. As the row of a table, their sum costs nothing. */
export class Shifted extends Unknown {
  constructor(
    readonly base: Value,
    readonly shift: number,
  ) {
    super('i32', `(i32.add ${wholeCode(base)} ${wholeCode(shift)})`);
  }
}

class Block {
  readonly lines: Code[] = [];
  /** What has been worked out here, by its code. A load also has the table from which it came. */
  readonly known = new Map<Code, { value: Unknown; source?: object }>();
  isClosed = false;

  constructor(readonly isLoop: boolean) {}
}

/** Something that held when a kernel was written, and must hold for it to be right. */
export type Assumption = () => boolean;

/** Gathers the instructions of one function. Each value gets a local, and is worked out once however often it is asked for. */
export class Emitter {
  /** The one that is being written, if any. */
  static current: Emitter | undefined;

  readonly locals: Record<string, ValueType> = {};
  private readonly blocks: Block[] = [];
  private readonly variables = new Map<object, string>();
  private inUse = 0;

  constructor(readonly assumptions: Assumption[] = []) {}

  /** The code of whatever `body` does. */
  write(body: () => void): Code[] {
    const outer = Emitter.current;
    Emitter.current = this;
    try {
      return this.block(body);
    } finally {
      Emitter.current = outer;
    }
  }

  /** The same for a branch or a loop inside it, whose locals are free again afterwards. */
  block(body: () => void, isLoop = false): Code[] {
    const [block, inUse] = [new Block(isLoop), this.inUse];
    this.blocks.push(block);
    body();
    this.blocks.pop();
    block.isClosed = true;
    this.inUse = inUse;
    return block.lines;
  }

  add(...lines: Code[]): void {
    this.blocks.at(-1)!.lines.push(...lines);
  }

  /** The value of `code` at this point. */
  evaluate(type: ValueType, code: Code): Unknown {
    const name = `${type}_${this.inUse++}`;
    this.locals[name] = type;
    this.add(set(name, code));
    return new Unknown(type, get(name), this.blocks.at(-1));
  }

  /** The same for code that gives the same each time, unless its `source` is written to. */
  share(type: ValueType, code: Code, source?: object): Unknown {
    for (const { known, isLoop } of this.blocks.toReversed()) {
      const found = known.get(code);
      if (found) return found.value;
      // The rest of the loop's body, which may write to the source, is yet to be seen.
      if (isLoop && source) break;
    }
    const value = this.evaluate(type, code);
    this.blocks.at(-1)!.known.set(code, { value, source });
    return value;
  }

  forget(source: object): void {
    for (const { known } of this.blocks)
      for (const [code, entry] of known) if (entry.source === source) known.delete(code);
  }

  /** A local that lasts for the whole function. */
  localFor(variable: object, type: ValueType): string {
    const name = this.variables.get(variable) ?? `variable_${this.variables.size}`;
    this.variables.set(variable, name);
    this.locals[name] = type;
    return name;
  }
}

export function emitter(): Emitter {
  return Emitter.current!;
}

/** One of the function's own whole-number locals, which must not change while staged code reads it. */
export function local(name: string, type: ValueType = 'i32'): Unknown {
  return new Unknown(type, get(name));
}

export function isWhole(value: Value): boolean {
  return typeof value === 'number' ? value === (value | 0) : value.type === 'i32';
}

export function wholeCode(value: Value): Code {
  if (!isWhole(value)) throw new TypeError('a staged index, count or truth must be whole; use truncate');
  return typeof value === 'number' ? `(i32.const ${value})` : value.code;
}

export function realCode(value: Value): Code {
  if (typeof value === 'number') return `(f64.const ${String(value).replace('Infinity', 'inf').replace('NaN', 'nan')})`;
  return value.type === 'i32' ? emitter().share('f64', `(f64.convert_i32_s ${value.code})`).code : value.code;
}
