import { assemble } from '../../numerics/wasm/assemble.js';
import { again, call, func, get, op, type Code } from '../../numerics/wasm/instructions.js';
import type { Move } from '../move.js';
import { Emitter, emitter, local, wholeCode, type Assumption } from '../staged/emitter.js';
import { MATH_IMPORTS } from '../staged/formula.js';
import { add, assume, or, type Value } from '../staged/index.js';
import { ACCEPTANCE_LOCALS, acceptanceOf } from './acceptance.js';
import { DRAW_LOCALS, forEachDraw } from './draws.js';
import { followFrontier, logCopy, MAKE_LOCALS } from './make-copy.js';
import type { KernelParts } from './parts.js';
import { prefetch } from './prefetch.js';
import { followClaims, surveyFunctions } from './surveys.js';
import { LUCK, seed, VARIATE_LOCALS } from './variates.js';

const CALLBACKS = `
  (import "host" "otherChange" (func $otherChange (param i32 i32 f64) (result f64)))
  (import "host" "isVetoed" (func $isVetoed (param i32 i32) (result i32)))
  (import "host" "made" (func $made (param i32 i32 i32 i32)))`;

const PARAMETERS = { left: 'i32', places: 'i32', list: 'i32', desk: 'i32', seedA: 'i32', seedB: 'i32' } as const;
const COPY_LOCALS = { source: 'i32', target: 'i32', gainer: 'i32', loser: 'i32' } as const;

export interface CompiledKernel {
  readonly module: WebAssembly.Module;
  readonly assumptions: readonly Assumption[];
}

/** Compiles the loop of copy attempts for one lattice and one set of energies. */
export async function compileKernel(parts: KernelParts): Promise<CompiledKernel> {
  const writer = new Emitter();
  const acceptance = acceptanceOf(parts);
  const attempt = writer.write(() => attemptCopy(parts, acceptance.accepts));
  const loop = forEachDraw(
    parts,
    acceptance.beforeBatch,
    writer.write(() => prefetch(parts)),
    attempt,
  );
  const locals = {
    ...COPY_LOCALS,
    ...DRAW_LOCALS,
    ...VARIATE_LOCALS,
    ...ACCEPTANCE_LOCALS,
    ...MAKE_LOCALS,
    ...writer.locals,
  };
  const run = func(
    { name: 'run', exported: true, parameters: PARAMETERS, result: 'i32', locals },
    seed(get('seedA'), get('seedB')),
    acceptance.atStart,
    loop,
    get('left'),
  );
  const { assumptions } = writer;
  const surveys = parts.hasBands ? surveyFunctions(parts, assumptions) : [];
  return { module: await assemble([CALLBACKS, MATH_IMPORTS, LUCK, run, ...surveys].join('\n')), assumptions };
}

/** Judges a copy between two different owners, and makes it or goes on to the next draw. */
function attemptCopy(parts: KernelParts, accepts: (move: Move, change: Value) => Value): void {
  const { memory, terms, frozen, calls } = parts;
  const [source, target] = [local('source'), local('target')];
  const move: Move = {
    source,
    target,
    gainer: { slot: local('gainer'), type: memory.types.at(source), step: 1 },
    loser: { slot: local('loser'), type: memory.types.at(target), step: -1 },
    luck: () => emitter().share('f64', call('luck', get('state'), get('i'))),
  };
  const skipIf = (test: Value): void => emitter().add(again('next', wholeCode(test)));
  const callBack = (name: keyof ReturnType<typeof calls>, ...more: Code[]): Code | false =>
    assume(() => calls()[name]) && call(name, get('source'), get('target'), ...more);

  if (frozen) skipIf(or(frozen.at(move.gainer.type), frozen.at(move.loser.type)));
  let change = terms.reduce<Value>((total, term) => add(total, term.change?.(move) ?? 0), 0);
  const other = callBack('otherChange', call('luck', get('state'), get('i')));
  if (other) change = add(change, emitter().evaluate('f64', other));
  emitter().add(again('next', op('i32.eqz', wholeCode(accepts(move, change)))));
  for (const { forbids } of terms) if (forbids) skipIf(forbids(move));
  const veto = callBack('isVetoed');
  if (veto) emitter().add(again('next', veto));

  memory.follow(move);
  if (parts.hasBands) followClaims(parts, move);
  emitter().add(...followFrontier(parts));
  for (const term of terms) term.accepted?.(move);
  const made = callBack('made', get('gainer'), get('loser'));
  emitter().add(...(made ? [made] : logCopy()));
}
