import type { Grid } from '../../lattice/grid.js';
import type { FloatArray } from '../../lattice/precision.js';
import { beyond, forEachLinkedRun, type Link } from '../explicit/links.js';
import { faceWeight, type Transport } from '../explicit/update.js';

/** Sites along a row that have the same links. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly links: readonly Link[];
}

/**
 * The alternating-direction explicit scheme of Barakat and Clark: the mean of a sweep forwards and a sweep backwards, in
 * each of which a site sees the new values behind it. As in CompuCell3D, the sites on the lattice's edge take a forward
 * Euler step first. All materials that are not sealed must have one diffusion number.
 */
export class AlternatingSweeps {
  private readonly edge: Run[] = [];
  private readonly interior: Run[] = [];
  private readonly strides: number[];
  private readonly forwards: Float64Array;
  private readonly backwards: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly transport: Transport,
    private readonly materials: Uint8Array,
  ) {
    this.strides = grid.axes.map((axis) => grid.stride[axis]);
    [this.forwards, this.backwards] = [0, 1].map(() => new Float64Array(grid.length));
    forEachLinkedRun(grid, transport, (from, to, links) => {
      const at = grid.position(from);
      const isInside = grid.axes.every((axis) => at[axis] > 0 && at[axis] < grid.dim[axis] - 1);
      (isInside ? this.interior : this.edge).push({ from, to, links });
    });
  }

  /** Diffuses and decays `old` into `next`. */
  apply(old: FloatArray, next: FloatArray): void {
    const { forwards, backwards, materials, grid } = this;
    const { decay } = this.transport;
    forwards.set(old);
    for (const run of this.edge) this.stepEuler(old, forwards, run);
    backwards.set(forwards);
    for (const { from, to } of this.interior) this.sweep(forwards, from, to, 1);
    for (const { from, to } of this.interior.toReversed()) this.sweep(backwards, to - 1, from - 1, -1);
    for (const start of grid.rowStarts) {
      for (let site = start, end = start + grid.rowLength; site < end; site++) {
        next[site] = (forwards[site] + backwards[site]) / 2 - decay[materials[site]] * old[site];
      }
    }
  }

  /** What the last update made where the two schemes meet, since they disagree about what crosses those faces. */
  madeAtEdge(old: FloatArray): number {
    const { forwards, backwards, materials } = this;
    const { diffusion } = this.transport;
    const isInside = new Uint8Array(this.grid.length);
    for (const { from, to } of this.interior) isInside.fill(1, from, to);
    let made = 0;
    for (const { from, to, links } of this.edge) {
      for (const { step } of links) {
        for (let site = from; site < to; site++) {
          const inner = site + step;
          if (!isInside[inner]) continue;
          const weight = faceWeight(diffusion[materials[site]], diffusion[materials[inner]], false);
          const towardsEdge = step < 0 ? forwards : backwards;
          made += weight * (forwards[site] - old[site] + (old[inner] - towardsEdge[inner]) / 2);
        }
      }
    }
    return made;
  }

  private stepEuler(old: FloatArray, next: Float64Array, { from, to, links }: Run): void {
    const { transport, materials } = this;
    for (const { step, wall } of links) {
      const outside = wall && beyond(transport, wall);
      for (let site = from; site < to; site++) {
        const rise = !outside
          ? old[site + step] - old[site]
          : 'value' in outside
            ? outside.value - old[site]
            : outside.rise;
        next[site] +=
          rise *
          faceWeight(transport.diffusion[materials[site]], transport.diffusion[materials[site + step]], Boolean(wall));
      }
    }
  }

  /** A face ahead drains a site's new value and one behind its old, so that both of its sides agree on what crosses. */
  private sweep(values: Float64Array, first: number, end: number, direction: 1 | -1): void {
    const { materials, strides } = this;
    const { diffusion } = this.transport;
    for (let site = first; site !== end; site += direction) {
      if (diffusion[materials[site]] === 0) continue;
      let [gained, draining] = [values[site], 1];
      for (let axis = 0; axis < strides.length; axis++) {
        const [ahead, behind] = [site + direction * strides[axis], site - direction * strides[axis]];
        gained +=
          diffusion[materials[ahead]] * values[ahead] + diffusion[materials[behind]] * (values[behind] - values[site]);
        draining += diffusion[materials[ahead]];
      }
      values[site] = gained / draining;
    }
  }
}
