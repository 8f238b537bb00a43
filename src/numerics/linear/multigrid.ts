import type { LinearSystem } from './conjugate-gradient.js';
import { Network } from './network.js';

/** Merged nodes lie twice as far apart, which halves what the links between them conduct. */
const COARSE_CONDUCTANCE = 0.5;

/**
 * A network whose nodes fill a box, with a multigrid V-cycle as its preconditioner. Each level merges the nodes of
 * the one before in twos along every axis, so it needs to know nothing of the lattice, its walls or its materials.
 */
export class Multigrid implements LinearSystem {
  private readonly coarser?: CoarseLevel;

  /** `counts` are the nodes along three axes, the fastest first. */
  constructor(
    readonly network: Network,
    counts: readonly number[],
  ) {
    if (network.size > 1) this.coarser = new CoarseLevel(network, counts);
  }

  /** Takes up the network's present numbers. */
  refresh(): void {
    this.network.refresh();
    this.coarser?.refresh();
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    this.network.multiply(vector, product);
  }

  /** The two sweeps go opposite ways, so that the cycle is symmetric. */
  precondition(residual: Float64Array, correction: Float64Array): void {
    correction.fill(0);
    this.network.relax(correction, residual, 1);
    this.coarser?.improve(correction, residual);
    this.network.relax(correction, residual, -1);
  }
}

class CoarseLevel {
  /** For each fine node, the coarse one that it is part of. */
  private readonly parents: Int32Array;
  /** For each fine link, the coarse one that it is part of, or -1 if it lies within a coarse node. */
  private readonly parentLinks: Int32Array;
  private readonly system: Multigrid;
  private readonly fineProduct: Float64Array;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;

  constructor(
    private readonly fine: Network,
    [columns, rows, layers]: readonly number[],
  ) {
    const counts = [columns, rows, layers].map((count) => Math.ceil(count / 2));
    const size = counts[0] * counts[1] * counts[2];
    this.parents = new Int32Array(fine.size).map((_, node) => {
      const line = Math.floor(node / columns);
      return ((node % columns) >> 1) + counts[0] * (((line % rows) >> 1) + counts[1] * (Math.floor(line / rows) >> 1));
    });
    this.parentLinks = new Int32Array(fine.neighbours.length);
    this.system = new Multigrid(this.mergeLinks(size), counts);
    this.fineProduct = new Float64Array(fine.size);
    this.residual = new Float64Array(size);
    this.correction = new Float64Array(size);
  }

  refresh(): void {
    const { mass, leak, conductances } = this.system.network;
    sumInto(mass, this.parents, this.fine.mass, 1);
    sumInto(leak, this.parents, this.fine.leak, COARSE_CONDUCTANCE);
    sumInto(conductances, this.parentLinks, this.fine.conductances, COARSE_CONDUCTANCE);
    this.system.refresh();
  }

  /** Removes the smooth part of the error of a solution on the fine level. */
  improve(solution: Float64Array, rightSide: Float64Array): void {
    const { parents, fineProduct, residual, correction } = this;
    this.fine.multiply(solution, fineProduct);
    residual.fill(0);
    for (let node = 0; node < parents.length; node++) residual[parents[node]] += rightSide[node] - fineProduct[node];
    this.system.precondition(residual, correction);
    for (let node = 0; node < parents.length; node++) solution[node] += correction[parents[node]];
  }

  private mergeLinks(size: number): Network {
    const { fine, parents, parentLinks } = this;
    const forEachLink = (visit: (link: number, from: number, to: number) => void): void =>
      parents.forEach((parent, node) => {
        for (let link = fine.firstLinks[node]; link < fine.firstLinks[node + 1]; link++) {
          visit(link, parent, parents[fine.neighbours[link]]);
        }
      });

    const linked = Array.from({ length: size }, (): number[] => []);
    forEachLink((_, from, to) => {
      if (from !== to && !linked[from].includes(to)) linked[from].push(to);
    });
    const firstLinks = new Int32Array(size + 1);
    linked.forEach(({ length }, node) => (firstLinks[node + 1] = firstLinks[node] + length));
    forEachLink(
      (link, from, to) => (parentLinks[link] = from === to ? -1 : firstLinks[from] + linked[from].indexOf(to)),
    );
    const neighbours = new Int32Array(firstLinks[size]);
    linked.forEach((others, node) => neighbours.set(others, firstLinks[node]));
    return new Network(firstLinks, neighbours);
  }
}

function sumInto(sums: Float64Array, places: Int32Array, values: Float64Array, factor: number): void {
  sums.fill(0);
  for (let i = 0; i < places.length; i++) if (places[i] >= 0) sums[places[i]] += factor * values[i];
}
