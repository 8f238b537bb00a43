import { get, op, set } from '../../numerics/wasm/instructions.js';
import { add, differ, less, lowestBit, lowestPlace, sub } from './arithmetic.js';
import { Emitter, isWhole, realCode, wholeCode, type Value } from './emitter.js';

/** A value that changes. One that an energy makes when it is created lasts from its `change` to its `accepted`. */
export class Variable {
  private plain = 0;

  constructor(
    private readonly kind: 'whole' | 'real',
    initial: Value = 0,
  ) {
    this.set(initial);
  }

  get value(): Value {
    const { current } = Emitter;
    return current ? current.evaluate(this.type, get(current.localFor(this, this.type))) : this.plain;
  }

  set(value: Value): void {
    const { current } = Emitter;
    if (!current) this.plain = value as number;
    else current.add(set(current.localFor(this, this.type), (this.kind === 'whole' ? wholeCode : realCode)(value)));
  }

  add(value: Value): void {
    this.set(add(this.value, value));
  }

  private get type(): 'i32' | 'f64' {
    return this.kind === 'whole' ? 'i32' : 'f64';
  }
}

/** Runs `then` unless `test`, which is whole, is 0. */
export function when(test: Value, then: () => void, otherwise?: () => void): void {
  if (typeof test === 'number') return test !== 0 ? then() : otherwise?.();
  const emitter = Emitter.current!;
  const branches = [
    op('then', ...emitter.block(then)),
    ...(otherwise ? [op('else', ...emitter.block(otherwise))] : []),
  ];
  emitter.add(op('if', wholeCode(test), ...branches));
}

/** Like `choose`, but works out only the side that it takes. */
export function branch(test: Value, then: () => Value, otherwise: () => Value = () => 0): Value {
  if (typeof test === 'number') return test !== 0 ? then() : otherwise();
  const emitter = Emitter.current!;
  const sides = [then, otherwise].map((side) => {
    let [code, whole] = ['', false];
    const lines = emitter.block(() => {
      const value = side();
      whole = isWhole(value);
      code = whole ? wholeCode(value) : realCode(value);
    });
    return { lines, code, whole };
  });
  const type = sides.every(({ whole }) => whole) ? 'i32' : 'f64';
  const [first, second] = sides.map(({ lines, code, whole }) => [
    ...lines,
    whole && type === 'f64' ? op('f64.convert_i32_s', code) : code,
  ]);
  return emitter.evaluate(
    type,
    op('if', op('result', type), wholeCode(test), op('then', ...first), op('else', ...second)),
  );
}

export function repeatWhile(test: () => Value, body: () => void): void {
  const emitter = Emitter.current;
  if (!emitter) {
    while (test() !== 0) body();
    return;
  }
  const turn = (): void => {
    emitter.add(op('br_if', 1, op('i32.eqz', wholeCode(test()))));
    body();
  };
  emitter.add(op('block', op('loop', ...emitter.block(turn, true), op('br', 0))));
}

/** A loop over the whole numbers from `from` up to `to`. To unroll a short one, use an ordinary loop. */
export function forRange(from: Value, to: Value, visit: (index: Value) => void): void {
  if (!Emitter.current) {
    for (let index = from as number; index < (to as number); index++) visit(index);
    return;
  }
  const index = new Variable('whole', from);
  repeatWhile(
    () => less(index.value, to),
    () => {
      visit(index.value);
      index.add(1);
    },
  );
}

export function sumOver(from: Value, to: Value, termOf: (index: Value) => Value): Value {
  const total = new Variable('real');
  forRange(from, to, (index) => total.add(termOf(index)));
  return total.value;
}

/** Visits the place of each bit that is set, lowest first. */
export function forEachBit(bits: Value, visit: (place: Value) => void): void {
  const rest = new Variable('whole', bits);
  repeatWhile(
    () => differ(rest.value, 0),
    () => {
      const left = rest.value;
      visit(lowestPlace(left));
      rest.set(sub(left, lowestBit(left)));
    },
  );
}

/** Reads something that decides what code is needed. The kernel is written again before a sweep in which it differs. */
export function assume<Fact extends boolean | number | string>(read: () => Fact): Fact {
  const fact = read();
  Emitter.current?.assumptions.push(() => read() === fact);
  return fact;
}

/** An assumption that stays true once it has been so, since a kernel takes longer to write than a sweep to run. */
export function ever(holds: () => boolean): () => boolean {
  let hasHeld = false;
  const read = (): boolean => (hasHeld ||= holds());
  return () => assume(read);
}
