import { formatSite } from '../../lattice/geometry.js';
import type { FloatArray } from '../../lattice/precision.js';
import type { Exchange } from '../../numerics/volumes/balance.js';
import type { Allocator } from '../../numerics/workspace.js';
import { NONE, type Faces } from './faces.js';

/** Each site's faces and decay as numbers. Only the sites around a change are worked out again. */
export class ExchangeTable implements Exchange {
  readonly own: Float64Array;
  readonly toward: Float64Array[];
  readonly gain: Float64Array;
  /** The diffusivity field's values as they were last read. */
  private readonly diffusivities: Float64Array | undefined;
  private readonly changed: number[] = [];
  private readonly isStale: Uint8Array;
  private isAllStale = true;

  constructor(
    readonly faces: Faces,
    { allocate }: Allocator,
  ) {
    const { length } = faces.tissue.grid;
    this.own = allocate(Float64Array, length);
    this.toward = faces.sides.map(() => allocate(Float64Array, length));
    this.gain = allocate(Float64Array, length);
    this.isStale = allocate(Uint8Array, length);
    this.diffusivities = faces.diffusivityField && allocate(Float64Array, length);
  }

  /** Notes that something about a site has changed. */
  readonly touch = (site: number): void => {
    if (this.isAllStale) return;
    this.isAllStale = this.changed.push(site) > this.faces.tissue.grid.siteCount / 4;
  };

  /** Before a call. It gives the slots of the cells that have new values of their own. */
  update(): number[] {
    const { faces, isStale } = this;
    const { grid } = faces.tissue;
    const slots = faces.lookAtCells();
    this.isAllStale ||= slots.length > 0;
    if (this.diffusivities) this.lookAtDiffusivities(faces.diffusivityField!.values, this.diffusivities);
    const changed = this.changed.splice(0);
    if (this.isAllStale) grid.forEachSite((site) => this.refresh(site));
    else {
      const stale: number[] = [];
      const mark = (site: number): void => {
        if (site !== NONE && isStale[site] === 0) isStale[site] = Math.sign(stale.push(site));
      };
      for (const site of changed) {
        const at = grid.position(site);
        mark(site);
        for (let face = 0; face < this.toward.length; face++) mark(faces.neighbourOf(site, at, face));
      }
      for (const site of stale) this.refresh(site);
    }
    this.isAllStale = false;
    return slots;
  }

  /** Before a substep. */
  followTimedWalls(): void {
    this.faces.sides.forEach(({ wall }, face) => {
      if (wall?.formula) this.faces.forEachOnEdge(face, (site) => this.refresh(site));
    });
  }

  /** Adds to `rates` what comes around the periodic edges, which kernels leave out. */
  addWrapped(values: FloatArray, rates: Float64Array): void {
    this.faces.sides.forEach(({ wall, around }, face) => {
      const weights = this.toward[face];
      if (!wall) this.faces.forEachOnEdge(face, (site) => (rates[site] += weights[site] * values[site + around]));
    });
  }

  private refresh(site: number): void {
    const { faces, toward } = this;
    const at = faces.tissue.grid.position(site);
    let [own, gain] = [-faces.coefficients.decay[faces.tissue.types[site]], 0];
    for (let face = 0; face < toward.length; face++) {
      const flow = faces.flowInto(site, face, faces.neighbourOf(site, at, face));
      own += flow.own;
      gain += flow.gain;
      toward[face][site] = flow.other;
    }
    this.own[site] = own;
    this.gain[site] = gain;
    this.isStale[site] = 0;
  }

  private lookAtDiffusivities(values: FloatArray, known: Float64Array): void {
    for (let site = 0; site < known.length; site++) {
      if (values[site] === known[site]) continue;
      if (!(values[site] >= 0)) {
        const { name, grid } = this.faces.diffusivityField!;
        const where = formatSite(grid.position(site));
        throw new RangeError(
          `field ${name} is a diffusivity, and holds ${values[site]} at site ${where}; give 0 or more`,
        );
      }
      known[site] = values[site];
      this.touch(site);
    }
  }
}
