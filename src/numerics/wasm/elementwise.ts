import type { Arena } from '../../lattice/arena.js';
import type { FloatArray, Precision } from '../../lattice/precision.js';
import { instantiate } from './assemble.js';
import { access, func, get, increase, load, loopWhile, op, set, store, type Code } from './instructions.js';
import { Lanes, narrowed, widened } from './lanes.js';

/** Works on arrays in the arena that have one length, which is a whole number of vectors. */
export type Elementwise<Name extends string> = (arrays: Record<Name, FloatArray>, factor?: number) => void;

/**
 * A SIMD loop over named arrays. `formula` gets the old values of each, and gives the new ones of those that change.
 * It works in double precision if any array does.
 */
export async function elementwise<Name extends string>(
  arena: Arena,
  precisions: Record<Name, Precision>,
  formula: (old: Record<Name | 'factor', Code>, lanes: Lanes) => Partial<Record<Name, Code>>,
): Promise<Elementwise<Name>> {
  const names = Object.keys(precisions) as Name[];
  const lanes = new Lanes(names.some((name) => precisions[name] === 'double') ? 'double' : 'single');
  const isNarrow = (name: Name): boolean => precisions[name] !== lanes.precision;
  const read = (name: Name): Code =>
    isNarrow(name) ? widened(access('v128.load64_zero', get(name))) : load(get(name));
  const write = (name: Name, value: Code): Code =>
    isNarrow(name) ? op('v128.store64_lane', 0, get(name), narrowed(value)) : store(get(name), 0, value);

  const inputs = [...names, 'factor' as const];
  const old = Object.fromEntries(inputs.map((name) => [name, get(`old_${name}`)])) as Record<Name | 'factor', Code>;
  const results = Object.entries(formula(old, lanes)) as [Name, Code][];
  const text = func(
    {
      name: 'loop',
      exported: true,
      parameters: { left: 'i32', factor: 'f64', ...Object.fromEntries(names.map((name) => [name, 'i32'])) },
      locals: Object.fromEntries(inputs.map((name) => [`old_${name}`, 'v128'])),
    },
    set('old_factor', lanes.splat(get('factor'))),
    loopWhile(
      get('left'),
      ...names.map((name) => set(`old_${name}`, read(name))),
      ...results.map(([name, value]) => write(name, value)),
      ...names.map((name) => increase(name, lanes.count * new Lanes(precisions[name]).bytes)),
      increase('left', -lanes.count),
    ),
  );
  const { loop } = await instantiate<{ loop: (...operands: number[]) => void }>(text, arena);
  return (arrays, factor = 1) => loop(arrays[names[0]].length, factor, ...names.map((name) => arrays[name].byteOffset));
}
