import { withOperands, type Expression } from '../../expression/tree.js';
import { Random } from '../../potts/random.js';

const DRAWS: Readonly<Record<string, (random: Random) => number>> = {
  'rand()': (random) => random.uniform(),
  // Box and Muller's transform.
  'randn()': (random) => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform()),
};

/** Gives each `rand()` and `randn()` of a formula a variable of its own, and says how to draw it. */
export function splitOffNoise(tree: Expression): { rest: Expression; draws: Map<string, (random: Random) => number> } {
  const draws = new Map<string, (random: Random) => number>();
  const split = (node: Expression): Expression => {
    if (node.kind !== 'variable' || !Object.hasOwn(DRAWS, node.name)) return withOperands(node, split);
    const name = `draw ${draws.size}`;
    draws.set(name, DRAWS[node.name]);
    return { kind: 'variable', name };
  };
  return { rest: split(tree), draws };
}

/** A stream for one field, so that its noise depends on no other field, on no solver and not on the cells. */
export function noiseFor(fieldName: string, seed: number): Random {
  const random = new Random(seed);
  for (const letter of fieldName) {
    const [first, ...others] = random.state;
    random.state = [first ^ new Random(letter.codePointAt(0)!).bits(), ...others];
    // A change takes a few turns to reach all of the state.
    for (let turn = 0; turn < 4; turn++) random.bits();
  }
  return random;
}
