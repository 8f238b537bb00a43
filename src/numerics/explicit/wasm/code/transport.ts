import { LANES } from '../../../../lattice/grid.js';
import { f32x4, floats, pairwise, shuffle, type Code } from '../../../wasm/instructions.js';
import { linksAt, type Link } from '../../links.js';
import type { MixedFaces, Slot, TransportShape, UniformFaces } from '../shape.js';
import type { Vector } from './vector.js';

const ZERO = floats(0);

/** The link of each lane in one direction. They differ only at the ends of a row. */
type Direction = readonly Link[];

/** The values that a vector's lanes see over a link. Over `HERE` they see their own. */
type Seen = (vector: Vector, link: Link) => Code;

const HERE: Link = { step: 0 };
const AHEAD: Link = { step: 1 };

/** A vector's values after diffusion and decay. Walls are written into the code, so no ghost site is ever filled. */
export function transported(vector: Vector, old: Slot, { surroundings, walls, kept, faces }: TransportShape): Code {
  const { frame, place } = vector;
  const own = vector.read(old);
  const staying = f32x4.mul(vector.coefficient(kept), own);
  const byLane = place.examples.map((position) => linksAt(frame.grid, surroundings, position));
  const directions = byLane[0].map((_, direction) => byLane.map((links) => links[direction]));
  if (directions.length === 0) return staying;

  const seen: Seen = (from, { step, wall }) => {
    // Taking one of the two neighbours in the row from whole vectors balances the loads against the arithmetic.
    if (!wall && step === 1) return shuffle(from.read(old), from.read(old, LANES), [1, 2, 3, 4]);
    if (!wall) return from.read(old, step);
    const outside = walls[wall.axis]![wall.end];
    return 'value' in outside ? frame.constant(outside.value) : f32x4.add(from.read(old), frame.constant(outside.rise));
  };
  const inflow =
    'weight' in faces ? uniformInflow(vector, faces, directions, seen) : mixedInflow(vector, faces, directions, seen);
  return f32x4.add(staying, inflow);
}

function uniformInflow(vector: Vector, { weight, outflow }: UniformFaces, directions: Direction[], seen: Seen): Code {
  const { frame } = vector;
  const sum = pairwise(
    f32x4.add,
    directions.map((links) => blend(links, (link) => seen(vector, link))),
  );
  const net = outflow === undefined ? sum : f32x4.sub(sum, f32x4.mul(frame.constant(outflow), seen(vector, HERE)));
  return f32x4.mul(frame.constant(weight), net);
}

function mixedInflow(vector: Vector, { half, canSeal }: MixedFaces, directions: Direction[], seen: Seen): Code {
  const open = (weight: Code): Code => (canSeal ? f32x4.pmax(weight, ZERO) : weight);

  // Both sides of a face write its flux in the same words, so rows that are written together work it out once.
  const flux = (from: Vector, link: Link, backwards: boolean): Code => {
    // Each lane's face behind is the face ahead of the lane before it.
    if (backwards && link.step === -1 && !link.wall && from.previous) {
      return shuffle(flux(from.previous, AHEAD, false), flux(from, AHEAD, false), [3, 4, 5, 6]);
    }
    const beyond = from.coefficient(half, link.step);
    const halves = [from.coefficient(half), link.wall ? open(beyond) : beyond].sort();
    const [own, other] = [seen(from, HERE), seen(from, link)];
    const difference = backwards ? f32x4.sub(own, other) : f32x4.sub(other, own);
    return from.value(f32x4.mul(open(f32x4.add(...halves)), difference));
  };
  // Opposite directions come in about equal numbers; a direction's sign only has to be the same in all lanes.
  const isBackwards = (links: Direction): boolean => links.every(({ step }) => step < 0);
  const total = (backwards: boolean): Code => {
    const chosen = directions.filter((links) => isBackwards(links) === backwards);
    const fluxes = chosen.map((links) => blend(links, (link) => flux(vector, link, backwards)));
    return fluxes.length === 0 ? ZERO : pairwise(f32x4.add, fluxes);
  };
  return f32x4.sub(total(false), total(true));
}

/** Takes each lane from the vector that its own link gives. */
function blend(links: Direction, over: (link: Link) => Code): Code {
  const choices = links.map(over);
  return [...new Set(choices)].reduce((blended, choice) =>
    shuffle(
      blended,
      choice,
      Array.from({ length: LANES }, (_, lane) => (choices[lane] === choice ? LANES + lane : lane)),
    ),
  );
}
