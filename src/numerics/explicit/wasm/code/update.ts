import { get, v128, type Code } from '../../../wasm/instructions.js';
import type { Coefficient, SourcesShape, UpdateShape } from '../shape.js';
import { reacted } from './reaction.js';
import { transported } from './transport.js';
import type { Vector } from './vector.js';

/** A vector's new values, with all parts of the update fused. Lanes past the end of the row get 0. */
export function updated(vector: Vector, { old, transport, reaction, limits, sources, start }: UpdateShape): Code {
  const { math } = vector.lanes;
  const origin = originOf(vector, start);
  let value = transport ? transported(vector, old, transport) : vector.read(old);
  if (start) value = math.add(value, vector.read(start.drift));
  if (reaction) value = math.add(vector.value(value), reacted(vector, reaction));
  if (limits) value = math.pmin(math.pmax(value, origin.level(limits.min)), origin.level(limits.max));
  if (sources) {
    const acting = vector.place.inBackground && sources.sparesBackground ? { bySite: sources.bySite } : sources;
    value = supplied(vector, vector.value(value), acting, origin);
  }
  return vector.lanes.cut(value, vector.place.examples.length);
}

/** A substep of a recurrence. The array that it writes to holds the values from two substeps before. */
export function recurred(vector: Vector, { next }: UpdateShape, value: Code): Code {
  const { lanes, frame } = vector;
  const { math } = lanes;
  const [before, weight] = [vector.read(next), frame.setUp.value(lanes.splat(get('weight')))];
  return lanes.cut(math.add(before, math.mul(weight, math.sub(value, before))), vector.place.examples.length);
}

/** What a kernel's values are measured from: 0, or the start of an increment. */
interface Origin {
  /** The value that stands for a concentration. */
  level(concentration: Coefficient): Code;
  concentration(value: Code): Code;
}

function originOf(vector: Vector, start: UpdateShape['start']): Origin {
  const { math } = vector.lanes;
  if (!start) return { level: (level) => vector.coefficient(level), concentration: (value) => value };
  return {
    level: (level) => vector.value(math.sub(vector.coefficient(level), vector.read(start.values))),
    concentration: (value) => math.add(value, vector.read(start.values)),
  };
}

function supplied(
  vector: Vector,
  before: Code,
  { held, rate, uptake, bySite }: Partial<SourcesShape>,
  origin: Origin,
): Code {
  const { math, precision } = vector.lanes;
  const unlessNaN = (level: Code): Code => v128.bitselect(level, before, math.eq(level, level));
  const value = held ? vector.value(unlessNaN(origin.level(held))) : before;
  let gained = rate ? math.add(value, vector.coefficient(rate)) : value;
  if (bySite !== undefined) {
    gained = math.add(gained, precision === 'single' ? vector.read(bySite) : vector.readPair(bySite, 'single'));
  }
  if (!uptake) return gained;
  const wanted = math.mul(vector.coefficient(uptake.relative), origin.concentration(value));
  return math.sub(gained, math.pmin(wanted, vector.coefficient(uptake.max)));
}
