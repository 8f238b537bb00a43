import type { PottsSpec } from '../../model/potts.js';
import { get, i32, op, set, type Code } from '../../numerics/wasm/instructions.js';
import { read } from './cell-records.js';
import { choose, f64, float } from './instructions.js';
import { coin, drawWord, exponentialVariate, uniformVariate } from './variates.js';

export const ACCEPTANCE_LOCALS = { offerA: 'f64', offerB: 'f64', temperature: 'f64' } as const;

const TEMPERATURE_RULES: Readonly<Record<'min' | 'max' | 'mean', (a: Code, b: Code) => Code>> = {
  min: (a, b) => choose(f64.lt(b, a), b, a),
  max: (a, b) => choose(f64.gt(b, a), b, a),
  mean: (a, b) => f64.mul(f64.add(a, b), float(0.5)),
};

/** Sets `temperature` and the random `variate`. Neither needs the energy, so the processor works on all at once. */
export function prepareAcceptance({ temperatureRule = 'min', acceptance }: PottsSpec): Code[] {
  // Medium offers no temperature, so the cell on the other side speaks for both.
  const offer = (own: string, other: string): Code => read(choose(get(own), get(own), get(other)), 'temperature');
  return [
    ...drawWord(),
    ...(acceptance === 'firstOrder' ? uniformVariate() : exponentialVariate()),
    set('offerA', offer('gainer', 'loser')),
    set('offerB', offer('loser', 'gainer')),
    set('temperature', TEMPERATURE_RULES[temperatureRule](get('offerA'), get('offerB'))),
  ];
}

/** The Metropolis rule. An exponential variate exceeds u with probability exp(-u), and a uniform one with 1 - u. */
export function isAccepted({ offset = 0, boltzmann = 1 }: PottsSpec, change: Code): Code {
  const allowance = f64.mul(f64.mul(float(boltzmann), get('temperature')), get('variate'));
  const whenWarm = f64.le(f64.sub(change, float(offset)), allowance);
  const whenCold = op('i32.or', f64.lt(change, float(0)), i32.and(f64.eq(change, float(0)), coin));
  return op('if (result i32)', f64.gt(get('temperature'), float(0)), op('then', whenWarm), op('else', whenCold));
}
