import { ConjugateGradient } from './conjugate-gradient.js';
import { Multigrid } from './multigrid.js';
import type { Network } from './network.js';
import { addScaled, dot, largestMagnitude } from './vectors.js';

/** What a node loses by itself, which must not fall as its value rises. */
export interface Losses {
  amount(node: number, value: number): number;
  slope(node: number, value: number): number;
}

export type Outcome = 'settled' | 'unbalanced' | 'unconverged';

/** Each Newton step gains this factor on a linear problem, so the last leaves far less than `SETTLED`. */
const STEP_TOLERANCE = 1e-4;
const SETTLED = 1e-7;
const MOST_HALVINGS = 60;
/** A net input under this share of all that goes in and out is rounding. */
export const BALANCED = 1e-6;
/** A value at which every loss that has a ceiling has reached it. */
const SATURATING = 1e100;
/** A solution this much smaller than the first guess would be lost in that guess's rounding. */
const COLLAPSE = 1e-3;

/** Finds the values at which the flows, gains and losses of a network's nodes cancel, by Newton's method. */
export class Equilibrium {
  private readonly multigrid: Multigrid;
  private readonly iteration: ConjugateGradient;
  private readonly imbalance: Float64Array;
  private readonly step: Float64Array;
  private readonly mostSteps: number;

  /** `counts` are the nodes along three axes. The network's conductances and leaks are its owner's to set. */
  constructor(
    private readonly network: Network,
    counts: readonly number[],
    private readonly losses: Losses,
  ) {
    const allocate = (): Float64Array => new Float64Array(network.size);
    this.multigrid = new Multigrid(network, counts);
    this.iteration = new ConjugateGradient(this.multigrid, allocate);
    [this.imbalance, this.step] = [allocate(), allocate()];
    // The edge of a starved region may move by only one node in each step.
    this.mostSteps = counts.reduce((sum, count) => sum + count, 100);
  }

  /** `values` hold a first guess. A part of the network that loses nothing keeps its mean. */
  solve(values: Float64Array, gains: Float64Array): Outcome {
    const floating: { nodes: Int32Array; mean: number }[] = [];
    for (const nodes of this.parts()) {
      if (nodes.some((node) => this.isAnchored(node))) continue;
      const capacity = sumOver(nodes, (node) => this.losses.amount(node, SATURATING));
      const net = sumOver(nodes, (node) => gains[node]);
      if (capacity > 0) {
        if (net >= capacity) return 'unbalanced';
        // Where every loss is at its ceiling, Newton's method has no slope to follow.
        for (const node of nodes) values[node] = 0;
      } else {
        if (Math.abs(net) > BALANCED * sumOver(nodes, (node) => Math.abs(gains[node]))) return 'unbalanced';
        floating.push({ nodes, mean: meanOver(nodes, values) });
      }
    }
    // Tied down at one node, a floating part has one solution, which is then shifted.
    const tie = largestMagnitude(this.network.conductances) || 1;
    for (const { nodes } of floating) {
      this.network.leak[nodes[0]] = tie;
      gains[nodes[0]] += tie * values[nodes[0]];
    }
    if (!this.iterate(values, gains)) return 'unconverged';
    for (const { nodes, mean } of floating) {
      const shift = mean - meanOver(nodes, values);
      for (const node of nodes) values[node] += shift;
    }
    return 'settled';
  }

  private isAnchored(node: number): boolean {
    const { network, losses } = this;
    return network.leak[node] > 0 || losses.amount(node, 2 * SATURATING) > 1.5 * losses.amount(node, SATURATING);
  }

  /** The groups of nodes that conduct to each other. */
  private *parts(): Generator<Int32Array> {
    const { size, firstLinks, neighbours, conductances } = this.network;
    const [order, found] = [new Int32Array(size), new Uint8Array(size)];
    let count = 0;
    const add = (node: number): void => {
      found[node] = 1;
      order[count++] = node;
    };
    for (let seed = 0; seed < size; seed++) {
      if (found[seed]) continue;
      const first = count;
      add(seed);
      for (let i = first; i < count; i++) {
        for (let link = firstLinks[order[i]]; link < firstLinks[order[i] + 1]; link++) {
          if (conductances[link] > 0 && !found[neighbours[link]]) add(neighbours[link]);
        }
      }
      yield order.subarray(first, count);
    }
  }

  private iterate(values: Float64Array, gains: Float64Array): boolean {
    const { network, losses, imbalance, step } = this;
    let guess = largestMagnitude(values);
    for (let attempt = 0; attempt < this.mostSteps; attempt++) {
      for (let node = 0; node < network.size; node++) network.mass[node] = losses.slope(node, values[node]);
      this.multigrid.refresh();
      this.weigh(values, gains);
      if (!this.iteration.solve(step.fill(0), imbalance, STEP_TOLERANCE)) return false;
      this.advance(values, gains);
      const size = largestMagnitude(values);
      if (!(largestMagnitude(step) > SETTLED * size)) return true;
      if (size < COLLAPSE * guess) values.fill((guess = 0));
    }
    return false;
  }

  /** Takes the step, or a part of it where a loss bends so that the whole would overshoot. */
  private advance(values: Float64Array, gains: Float64Array): void {
    const pull = (): number => dot(this.weigh(values, gains), this.step);
    const before = Math.abs(pull());
    addScaled(values, 1, this.step);
    for (let halvings = 1; halvings <= MOST_HALVINGS && pull() < -before / 2; halvings++) {
      addScaled(values, -(0.5 ** halvings), this.step);
    }
  }

  /** Each node's net gain. Flows come from differences, so a slow loss is not rounded away beside fast diffusion. */
  private weigh(values: Float64Array, gains: Float64Array): Float64Array {
    const { size, firstLinks, neighbours, conductances, leak } = this.network;
    for (let node = 0; node < size; node++) {
      const value = values[node];
      let net = gains[node] - leak[node] * value - this.losses.amount(node, value);
      for (let link = firstLinks[node]; link < firstLinks[node + 1]; link++) {
        net += conductances[link] * (values[neighbours[link]] - value);
      }
      this.imbalance[node] = net;
    }
    return this.imbalance;
  }
}

function sumOver(nodes: Int32Array, valueAt: (node: number) => number): number {
  return nodes.reduce((sum, node) => sum + valueAt(node), 0);
}

function meanOver(nodes: Int32Array, values: Float64Array): number {
  return sumOver(nodes, (node) => values[node]) / nodes.length;
}
