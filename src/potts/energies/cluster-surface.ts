import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import { finite } from '../../model/checks.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Tissue } from '../tissue.js';
import { faceAreaOf } from '../trackers/surfaces.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { constraintCautions, constraintChange, constraintForAll, strain } from './shared/constraint.js';
import { ownNumber } from './shared/own-values.js';
import { inOneCluster } from './shared/pairs.js';

const SETTINGS = {
  /** Without it, the target and lambda of the compartment that gains or loses the site count. */
  all: constraintForAll('ClusterSurface'),
  /** Multiplies the surface. Default 1. */
  scale: child('ScaleClusterSurface', real),
};

/** H = Σ λ(qS − S₀)² over clusters, where S is the area that a cluster shares with others and with medium. */
export interface ClusterSurfaceSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ClusterSurface';
}

declare module '../cell.js' {
  interface Cell {
    /** Counts when the ClusterSurface energy has no values of its own. */
    targetClusterSurface: number;
    /** How strongly its cluster is held to `targetClusterSurface`. */
    lambdaClusterSurface: number;
    /** 2 `lambdaClusterSurface` (`clusterSurface` − `targetClusterSurface`). */
    readonly clusterSurfaceTension: number;
  }
}

const OWN = cellDatum('clusterSurface', () => ({ target: 0, lambda: 0 }));

function create({ all, scale = 1 }: ClusterSurfaceSpec, { tissue }: EnergyContext): Energy {
  const surfaces = new ClusterSurfaces(tissue);
  const grow = (cell: Cell | null, site: number, sign: number): number => {
    if (cell === null) return 0;
    const constraint = all ?? OWN.of(cell);
    if (constraint.lambda === 0) return 0;
    return constraintChange(constraint, scale * surfaces.of(cell), scale * sign * surfaces.gained(site, cell));
  };
  return {
    beforeSweep: () => surfaces.forget(),
    change: ({ target, gainer, loser }) =>
      inOneCluster(gainer, loser) ? 0 : grow(gainer, target, 1) + grow(loser, target, -1),
    accepted({ target, gainer, loser }) {
      surfaces.follow(gainer, target, 1);
      surfaces.follow(loser, target, -1);
    },
  };
}

/** Each is counted when a sweep first needs it, and kept up to the sweep's end: scripts may change any cluster. */
class ClusterSurfaces {
  private readonly byCluster = new Map<number, number>();
  private readonly faceArea: number;
  private neighbourhood!: Neighbourhood;

  constructor(private readonly tissue: Tissue) {
    this.faceArea = faceAreaOf(tissue.grid);
  }

  forget(): void {
    this.byCluster.clear();
    this.neighbourhood = neighbourhoodOf(this.tissue.grid, this.tissue.clusterSurfaceRange);
  }

  of(cell: Cell): number {
    let surface = this.byCluster.get(cell.cluster);
    if (surface === undefined) this.byCluster.set(cell.cluster, (surface = this.tissue.clusterSurfaceOf(cell)));
    return surface;
  }

  /** The area that a cell's cluster has with a site, less that which it has without. */
  gained(site: number, cell: Cell): number {
    const { size, kinds, steps } = this.neighbourhood;
    let faces = 0;
    for (let i = kinds[site] * size, end = i + size; i < end; i++) {
      if (steps[i] !== 0) faces += inOneCluster(cell, this.tissue.cellAt(site + steps[i])) ? -1 : 1;
    }
    return faces * this.faceArea;
  }

  follow(cell: Cell | null, site: number, sign: number): void {
    if (cell === null) return;
    const before = this.byCluster.get(cell.cluster);
    if (before !== undefined) this.byCluster.set(cell.cluster, before + sign * this.gained(site, cell));
  }
}

/** Surfaces for single clusters. */
export class ClusterSurfacePlugin extends Plugin<ClusterSurfaceSpec> {
  /** Sets both for every compartment of the cell's cluster. */
  setTargetAndLambdaClusterSurface(cell: Cell, target: number, lambda: number): void {
    const { tissue } = this.host;
    finite('lambdaClusterSurface', lambda);
    for (const compartment of tissue.census.inCluster(tissue.checkedCell(cell).cluster)) {
      compartment.targetClusterSurface = target;
      compartment.lambdaClusterSurface = lambda;
    }
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Gives whole clusters their own target surface. */
    readonly clusterSurfacePlugin: ClusterSurfacePlugin | null;
  }
}

export const clusterSurface: EnergyKind<ClusterSurfaceSpec> = {
  name: 'ClusterSurface',
  settings: SETTINGS,
  attributes: {
    targetClusterSurface: ownNumber('ClusterSurface', OWN, 'target'),
    lambdaClusterSurface: ownNumber('ClusterSurface', OWN, 'lambda'),
    clusterSurfaceTension: strain(OWN, (cell) => cell.clusterSurface),
  },
  cautions: (spec) => constraintCautions('ClusterSurface', 'clusterSurfaceTension', spec),
  plugin: { name: 'clusterSurfacePlugin', Class: ClusterSurfacePlugin },
  create,
};
