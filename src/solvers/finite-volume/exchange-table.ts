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
  /** The slots of the cells that have had new values of their own. Whoever looks at them clears it. */
  readonly renewed = new Set<number>();
  /** The diffusivity field's values as they were last read. */
  private readonly diffusivities: Float64Array | undefined;
  /** The cells likewise. */
  private readonly knownOwners: Int32Array;
  private readonly knownTypes: Uint8Array;
  private readonly isStale: Uint8Array;
  /** 1 for a site on the edge, and for one that a script has ever given a rule. */
  private readonly isSpecial: Uint8Array;
  private readonly steps: number[];
  /** What `refreshByTypes` has learnt, and NaN for what it has not met. */
  private readonly knownFlows: Float64Array;

  constructor(
    readonly faces: Faces,
    { allocate }: Allocator,
  ) {
    const { length } = faces.tissue.grid;
    this.own = allocate(Float64Array, length);
    this.toward = faces.sides.map(() => allocate(Float64Array, length));
    this.gain = allocate(Float64Array, length);
    this.knownOwners = allocate(Int32Array, length);
    this.knownTypes = allocate(Uint8Array, length);
    this.isStale = allocate(Uint8Array, length).fill(1);
    this.isSpecial = allocate(Uint8Array, length);
    this.steps = faces.sides.map(({ step }) => step);
    this.steps.forEach((_, face) => faces.forEachOnEdge(face, (site) => (this.isSpecial[site] = 1)));
    for (const [site] of faces.rules.entries()) this.isSpecial[site] = 1;
    faces.rules.onChange = (site) => {
      this.isSpecial[site] = 1;
      this.touch(site);
    };
    const typeCount = faces.coefficients.decay.length;
    this.knownFlows = new Float64Array(2 * typeCount * (typeCount + 1) * this.steps.length).fill(NaN);
    this.diffusivities = faces.diffusivityField && allocate(Float64Array, length);
  }

  /** Before a call, or an analysis. */
  update(): void {
    const { faces, isStale, isSpecial } = this;
    const { rowStarts, rowLength } = faces.tissue.grid;
    const slots = faces.lookAtCells();
    for (const slot of slots) this.renewed.add(slot);
    if (slots.length > 0) isStale.fill(1);
    this.lookAtSites();
    if (this.diffusivities) this.lookAtDiffusivities(faces.diffusivityField!.values, this.diffusivities);
    for (const start of rowStarts) {
      for (let site = start, end = start + rowLength; site < end; site++) {
        if (isStale[site] && (isSpecial[site] || !this.refreshByTypes(site))) this.refresh(site);
      }
    }
    isStale.fill(0);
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

  /** Comparing costs less than being told of each copy, which would slow the sweep. */
  private lookAtSites(): void {
    const { owners, types } = this.faces.tissue;
    const { knownOwners, knownTypes } = this;
    for (let site = 0; site < owners.length; site++) {
      if (owners[site] === knownOwners[site] && types[site] === knownTypes[site]) continue;
      knownOwners[site] = owners[site];
      knownTypes[site] = types[site];
      this.touch(site);
    }
  }

  /** Marks a site and its neighbours as stale. */
  private touch(site: number): void {
    const { faces, isStale, steps } = this;
    const at = this.isSpecial[site] ? faces.tissue.grid.position(site) : undefined;
    isStale[site] = 1;
    for (let face = 0; face < steps.length; face++) {
      const neighbour = at ? faces.neighbourOf(site, at, face) : site + steps[face];
      if (neighbour !== NONE) isStale[neighbour] = 1;
    }
  }

  /** The short way, for faces that depend only on the two types and on whether one cell has both sites. It may not apply. */
  private refreshByTypes(site: number): boolean {
    const { faces, toward, steps, knownFlows } = this;
    const { types, owners } = faces.tissue;
    const typeCount = faces.coefficients.decay.length;
    if (faces.dependsOnMoreThanType(site)) return false;
    let own = -faces.coefficients.decay[types[site]];
    for (let face = 0; face < steps.length; face++) {
      const neighbour = site + steps[face];
      if (faces.dependsOnMoreThanType(neighbour)) return false;
      const beyond = owners[neighbour] === owners[site] ? typeCount : types[neighbour];
      const place = 2 * ((types[site] * (typeCount + 1) + beyond) * steps.length + face);
      if (Number.isNaN(knownFlows[place])) {
        const flow = faces.flowInto(site, face, neighbour);
        knownFlows.set([flow.own, flow.other], place);
      }
      own += knownFlows[place];
      toward[face][site] = knownFlows[place + 1];
    }
    this.own[site] = own;
    this.gain[site] = 0;
    return true;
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
