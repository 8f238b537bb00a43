import { LANES } from '../../../../lattice/grid.js';
import { f32x4, floats, pairwise, shuffle, type Code } from '../../../wasm/instructions.js';
import { linksAt, type Link } from '../../links.js';
import type { MixedFaces, Slot, TransportShape, UniformFaces } from '../shape.js';
import type { Vector } from './vector.js';

const ZERO = floats(0);

/** The link of each lane in one direction. They differ only at the ends of a row. */
type Direction = readonly Link[];

/** The values that the lanes see over a link. */
type Seen = (link: Link) => Code;

/** A vector's values after diffusion and decay. Walls are written into the code, so no ghost site is ever filled. */
export function transported(vector: Vector, old: Slot, { surroundings, walls, kept, faces }: TransportShape): Code {
  const { frame, place } = vector;
  const own = vector.read(old);
  const staying = f32x4.mul(vector.coefficient(kept), own);
  const byLane = place.examples.map((position) => linksAt(frame.grid, surroundings, position));
  const directions = byLane[0].map((_, direction) => byLane.map((links) => links[direction]));
  if (directions.length === 0) return staying;

  const seen: Seen = ({ step, wall }) => {
    // Taking one of the two neighbours in the row from whole vectors balances the loads against the arithmetic.
    if (!wall && step === 1) return shuffle(own, vector.read(old, LANES), [1, 2, 3, 4]);
    if (!wall) return vector.read(old, step);
    const outside = walls[wall.axis]![wall.end];
    return 'value' in outside ? frame.constant(outside.value) : f32x4.add(own, frame.constant(outside.rise));
  };
  const inflow =
    'weight' in faces
      ? uniformInflow(vector, faces, directions, own, seen)
      : mixedInflow(vector, faces, directions, own, seen);
  return f32x4.add(staying, inflow);
}

function uniformInflow(
  vector: Vector,
  { weight, outflow }: UniformFaces,
  directions: Direction[],
  own: Code,
  seen: Seen,
): Code {
  const { frame } = vector;
  const sum = pairwise(
    f32x4.add,
    directions.map((links) => blend(links, seen)),
  );
  const net = outflow === undefined ? sum : f32x4.sub(sum, f32x4.mul(frame.constant(outflow), own));
  return f32x4.mul(frame.constant(weight), net);
}

function mixedInflow(
  vector: Vector,
  { half, canSeal }: MixedFaces,
  directions: Direction[],
  own: Code,
  seen: Seen,
): Code {
  const open = (weight: Code): Code => (canSeal ? f32x4.pmax(weight, ZERO) : weight);

  // Both sides of a face write its flux in the same words, so rows that are written together work it out once.
  const flux = (link: Link, backwards: boolean): Code => {
    const beyond = vector.coefficient(half, link.step);
    const halves = [vector.coefficient(half), link.wall ? open(beyond) : beyond].sort();
    const difference = backwards ? f32x4.sub(own, seen(link)) : f32x4.sub(seen(link), own);
    return vector.value(f32x4.mul(open(f32x4.add(...halves)), difference));
  };
  // Opposite directions come in about equal numbers; a direction's sign only has to be the same in all lanes.
  const isBackwards = (links: Direction): boolean => links.every(({ step }) => step < 0);
  const total = (backwards: boolean): Code => {
    const chosen = directions.filter((links) => isBackwards(links) === backwards);
    const fluxes = chosen.map((links) => blend(links, (link) => flux(link, backwards)));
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
