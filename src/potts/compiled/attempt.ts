import { again, call, get, type Code } from '../../numerics/wasm/instructions.js';
import type { Interior } from '../memory/interior.js';
import type { Move } from '../move.js';
import { emitter, local, realCode, wholeCode } from '../staged/emitter.js';
import { add, assume, or, type Value } from '../staged/index.js';
import { luck, skipIf, skipUnlessAccepted } from './acceptance.js';
import { followFrontier, logCopy } from './make-copy.js';
import type { KernelParts } from './parts.js';
import { followClaims } from './surveys.js';

export const CALLBACKS = `
  (import "host" "otherChange" (func $otherChange (param i32 i32 f64) (result f64)))
  (import "host" "isVetoed" (func $isVetoed (param i32 i32) (result i32)))
  (import "host" "made" (func $made (param i32 i32 i32 i32)))`;

/** The locals that an attempt reads. The fraction is 32 random bits. */
export const ATTEMPT_INPUTS = { source: 'i32', target: 'i32', fraction: 'i32', list: 'i32', desk: 'i32' } as const;

export const [SOURCE, TARGET] = [local('source'), local('target')];

/** Judges a copy between two different owners, and makes it or goes on to the `next`. */
export function attemptCopy(parts: KernelParts, interior?: Interior): void {
  const { memory, terms, frozen, calls } = parts;
  const move: Move = {
    source: SOURCE,
    target: TARGET,
    gainer: { ...memory.ownerOf(SOURCE), step: 1 },
    loser: { ...memory.ownerOf(TARGET), step: -1 },
    luck,
  };
  const callBack = (name: keyof ReturnType<typeof calls>, more = (): Code[] => []): Code | false =>
    assume(() => calls()[name]) && call(name, get('source'), get('target'), ...more());

  if (frozen) skipIf(or(frozen.at(move.gainer.type), frozen.at(move.loser.type)));
  const temperature = parts.temperatures.of(move, parts.spec.temperatureRule);
  let change = terms.reduce<Value>((total, term) => add(total, term.change?.(move) ?? 0), 0);
  const other = callBack('otherChange', () => [realCode(luck())]);
  if (other) change = add(change, emitter().evaluate('f64', other));
  skipUnlessAccepted(parts, temperature, change);
  for (const { forbids } of terms) if (forbids) skipIf(forbids(move));
  const veto = callBack('isVetoed');
  if (veto) emitter().add(again('next', veto));

  followFrontier(parts, move, interior);
  memory.follow(move);
  if (parts.hasBands) followClaims(parts, move);
  for (const term of terms) term.accepted?.(move);
  const made = callBack('made', () => [move.gainer, move.loser].map(({ slot }) => wholeCode(slot)));
  if (made) emitter().add(made);
  else logCopy();
}
