import { LANES } from '../../../../lattice/grid.js';
import { f32x4, op, v128, type Code } from '../../../wasm/instructions.js';
import type { SourcesShape, UpdateShape } from '../shape.js';
import { reacted } from './reaction.js';
import { transported } from './transport.js';
import type { Vector } from './vector.js';

/** A vector's new values, with all parts of the update fused. Lanes past the end of the row get 0. */
export function updated(vector: Vector, { old, transport, reaction, limits, sources }: UpdateShape): Code {
  let value = transport ? transported(vector, old, transport) : vector.read(old);
  if (reaction) value = f32x4.add(vector.value(value), reacted(vector, reaction));
  if (limits) value = f32x4.pmin(f32x4.pmax(value, vector.coefficient(limits.min)), vector.coefficient(limits.max));
  if (sources) value = supplied(vector, vector.value(value), sources);

  const inside = vector.place.examples.length;
  if (inside === LANES) return value;
  const mask = Array.from({ length: LANES }, (_, lane) => (lane < inside ? -1 : 0));
  return v128.and(value, op('v128.const', 'i32x4', ...mask));
}

function supplied(vector: Vector, before: Code, { held, rate, uptake, bySite }: SourcesShape): Code {
  const value = held ? vector.value(unlessNaN(vector.coefficient(held), before)) : before;
  const gains = [...(rate ? [vector.coefficient(rate)] : []), ...(bySite === undefined ? [] : [vector.read(bySite)])];
  const gained = gains.reduce((sum, gain) => f32x4.add(sum, gain), value);
  if (!uptake) return gained;
  const taken = f32x4.pmin(f32x4.mul(vector.coefficient(uptake.relative), value), vector.coefficient(uptake.max));
  return f32x4.sub(gained, taken);
}

function unlessNaN(value: Code, otherwise: Code): Code {
  return v128.bitselect(value, otherwise, f32x4.eq(value, value));
}
