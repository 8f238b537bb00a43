import { hasTimedWall } from '../../lattice/boundary.js';
import { precisionOf, type FloatArray } from '../../lattice/precision.js';
import type { Domain } from '../explicit/backend.js';
import type { Sources, Transport } from '../explicit/update.js';
import { ConjugateGradient } from '../linear/conjugate-gradient.js';
import { Multigrid } from '../linear/multigrid.js';
import { LatticeNetwork } from './lattice-network.js';

/** A solve stops at this share of the field, and a term that changes it by less would be lost. */
const TOLERANCE = { single: 1e-9, double: 1e-14 };
/** A site whose uptake is this near to the maximum may be taken for either side of it. */
const SATURATION_MARGIN = 1e-6;
const MOST_NEWTON_STEPS = 200;

/** What an implicit step multiplies a mode by that would grow as `exp(z)` over it. */
export function implicitAmplification(implicitness: number, z: number): number {
  return (1 + (1 - implicitness) * z) / (1 - implicitness * z);
}

/**
 * Implicit time steps, in double precision. A backward Euler step covers the share `implicitness` of each, and the
 * change is then extended to the whole: 1 gives backward Euler, and ½ gives Crank-Nicolson.
 */
export class ImplicitStepper {
  private readonly lattice: LatticeNetwork;
  private readonly multigrid: Multigrid;
  private readonly iteration: ConjugateGradient;
  private readonly start: Float64Array;
  private readonly solution: Float64Array;
  private readonly rightSide: Float64Array;
  /** What each node gains over a step, whatever the field holds. */
  private readonly gains: Float64Array;
  /** 1 where the uptake is taken to be at its maximum. */
  private readonly saturated: Uint8Array;

  /** `transport` and `sources` are the amounts of one time step. */
  constructor(
    private readonly domain: Domain,
    private readonly transport: Transport,
    private readonly sources: Sources,
    private readonly implicitness: number,
  ) {
    const allocate = (): Float64Array => new Float64Array(domain.grid.siteCount);
    this.lattice = new LatticeNetwork(domain.grid, transport);
    this.multigrid = new Multigrid(this.lattice.network, this.lattice.counts);
    this.iteration = new ConjugateGradient(this.multigrid, allocate);
    [this.start, this.solution, this.rightSide, this.gains] = [allocate(), allocate(), allocate(), allocate()];
    this.saturated = new Uint8Array(domain.grid.siteCount);
  }

  /** Takes some time steps, and says whether every solve converged. */
  advance(values: FloatArray, steps: number): boolean {
    const { start, solution, implicitness } = this;
    const { grid } = this.domain;
    grid.pack(values, start);
    for (let step = 0; step < steps; step++) {
      this.domain.clock.moveTo((step + implicitness) / steps);
      if (step === 0 || hasTimedWall(this.transport.boundaries)) this.prepare();
      solution.set(start);
      if (!this.solveBackward(TOLERANCE[precisionOf(values)])) return false;
      for (let node = 0; node < start.length; node++) start[node] += (solution[node] - start[node]) / implicitness;
    }
    grid.unpack(start, values);
    return true;
  }

  private prepare(): void {
    const { held, rate, bySite } = this.sources;
    const { sites } = this.lattice;
    const materials = this.domain.materials.bySite;
    for (let node = 0; node < sites.length; node++) {
      const material = materials[sites[node]];
      if (held && this.isHeld(material)) this.start[node] = held[material];
      this.gains[node] = (rate?.[material] ?? 0) + (bySite?.[sites[node]] ?? 0);
    }
    this.lattice.connect(materials, held, this.gains);
  }

  /** Uptake is linear on each side of its maximum, so Newton's method ends once no site changes sides. */
  private solveBackward(tolerance: number): boolean {
    this.updateSaturation();
    for (let attempt = 0; attempt < MOST_NEWTON_STEPS; attempt++) {
      this.linearize();
      if (!this.iteration.solve(this.solution, this.rightSide, tolerance)) return false;
      if (!this.updateSaturation()) return true;
    }
    return false;
  }

  /** Says whether any site has changed sides by more than rounding. */
  private updateSaturation(): boolean {
    const { uptake } = this.sources;
    if (!uptake) return false;
    const { saturated, solution } = this;
    const { sites } = this.lattice;
    let changed = false;
    for (let node = 0; node < sites.length; node++) {
      const material = this.domain.materials.bySite[sites[node]];
      const excess = uptake.relative[material] * solution[node] - uptake.max[material];
      const side = excess > 0 ? 1 : 0;
      changed ||= side !== saturated[node] && Math.abs(excess) > SATURATION_MARGIN * Math.abs(uptake.max[material]);
      saturated[node] = side;
    }
    return changed;
  }

  private linearize(): void {
    const { uptake } = this.sources;
    const { rightSide, start } = this;
    const { sites, network } = this.lattice;
    const inertia = 1 / this.implicitness;
    for (let node = 0; node < sites.length; node++) {
      const material = this.domain.materials.bySite[sites[node]];
      network.mass[node] = inertia;
      rightSide[node] = inertia * start[node];
      if (this.isHeld(material)) continue;
      network.mass[node] += this.transport.decay[material];
      rightSide[node] += this.gains[node];
      if (uptake && this.saturated[node]) rightSide[node] -= uptake.max[material];
      else if (uptake) network.mass[node] += uptake.relative[material];
    }
    this.multigrid.refresh();
  }

  private isHeld(material: number): boolean {
    const { held } = this.sources;
    return held !== undefined && !Number.isNaN(held[material]);
  }
}
