import { pairwise, type Code } from '../../../wasm/instructions.js';
import type { Lanes } from '../../../wasm/lanes.js';
import { linksAt, type Link } from '../../links.js';
import type { MixedFaces, Slot, TransportShape, UniformFaces } from '../shape.js';
import type { Vector } from './vector.js';

/** The link of each lane in one direction. They differ only at the ends of a row. */
type Direction = readonly Link[];

/** The values that a vector's lanes see over a link. Over `HERE` they see their own. */
type Seen = (vector: Vector, link: Link) => Code;

const HERE: Link = { step: 0 };
const AHEAD: Link = { step: 1 };

/** A vector's values after diffusion and decay. Walls are written into the code, so no ghost site is ever filled. */
export function transported(vector: Vector, old: Slot, { surroundings, walls, kept, faces }: TransportShape): Code {
  const { frame, place, lanes } = vector;
  const { math } = lanes;
  const own = vector.read(old);
  const staying = math.mul(vector.coefficient(kept), own);
  const byLane = place.examples.map((position) => linksAt(frame.grid, surroundings, position));
  const directions = byLane[0].map((_, direction) => byLane.map((links) => links[direction]));
  if (directions.length === 0) return staying;

  const seen: Seen = (from, { step, wall }) => {
    if (!wall) return from.shifted(step, (step) => from.read(old, step));
    const outside = walls[wall.axis]![wall.end];
    return 'value' in outside ? frame.constant(outside.value) : math.add(from.read(old), frame.constant(outside.rise));
  };
  const inflow =
    'weight' in faces ? uniformInflow(vector, faces, directions, seen) : mixedInflow(vector, faces, directions, seen);
  return math.add(staying, inflow);
}

function uniformInflow(vector: Vector, { weight, outflow }: UniformFaces, directions: Direction[], seen: Seen): Code {
  const { frame, lanes } = vector;
  const { math } = lanes;
  const sum = pairwise(
    math.add,
    directions.map((links) => blend(lanes, links, (link) => seen(vector, link))),
  );
  const net = outflow === undefined ? sum : math.sub(sum, math.mul(frame.constant(outflow), seen(vector, HERE)));
  return math.mul(frame.constant(weight), net);
}

function mixedInflow(vector: Vector, { half, canSeal }: MixedFaces, directions: Direction[], seen: Seen): Code {
  const { lanes } = vector;
  const { math } = lanes;
  const open = (weight: Code): Code => (canSeal ? math.pmax(weight, lanes.all(0)) : weight);

  // Both sides of a face write its flux in the same words, so rows that are written together work it out once.
  const flux = (from: Vector, link: Link, backwards: boolean): Code => {
    // Each lane's face behind is the face ahead of the lane before it.
    if (backwards && link.step === -1 && !link.wall && from.previous) {
      return lanes.pick(flux(from.previous, AHEAD, false), flux(from, AHEAD, false), (lane) => lane + lanes.count - 1);
    }
    const beyond = from.shifted(link.step, (step) => from.coefficient(half, step));
    const halves = [from.coefficient(half), link.wall ? open(beyond) : beyond].sort();
    const [own, other] = [seen(from, HERE), seen(from, link)];
    const difference = backwards ? math.sub(own, other) : math.sub(other, own);
    return from.value(math.mul(open(math.add(...halves)), difference));
  };
  // Opposite directions come in about equal numbers; a direction's sign only has to be the same in all lanes.
  const isBackwards = (links: Direction): boolean => links.every(({ step }) => step < 0);
  const total = (backwards: boolean): Code => {
    const chosen = directions.filter((links) => isBackwards(links) === backwards);
    const fluxes = chosen.map((links) => blend(lanes, links, (link) => flux(vector, link, backwards)));
    return fluxes.length === 0 ? lanes.all(0) : pairwise(math.add, fluxes);
  };
  return math.sub(total(false), total(true));
}

/** Takes each lane from the vector that its own link gives. */
function blend(lanes: Lanes, links: Direction, over: (link: Link) => Code): Code {
  const choices: Code[] = [];
  // Most lanes have their neighbour's link, and writing its code again would be most of the time that a kernel takes to make.
  links.forEach((link, lane) => {
    const isRepeat = lane > 0 && link.step === links[lane - 1].step && !link.wall && !links[lane - 1].wall;
    choices.push(isRepeat ? choices[lane - 1] : over(link));
  });
  return [...new Set(choices)].reduce((blended, choice) =>
    lanes.pick(blended, choice, (lane) => (choices[lane] === choice ? lanes.count + lane : lane)),
  );
}
