import { finite } from '../../model/checks.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Shell } from '../memory/neighbours.js';
import { overBothSides, type Move, type Side } from '../move.js';
import { add, and, branch, differ, equal, mul, not, sub, sumOver, when, type Value } from '../staged/index.js';
import { faceAreaOf } from '../trackers/surfaces.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { constraintCautions, constraintChange, constraintForAll, strain } from './shared/constraint.js';
import { ownNumber } from './shared/own-values.js';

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

async function create(spec: ClusterSurfaceSpec, { tissue, memory }: EnergyContext): Promise<Energy> {
  const { grow } = await constraintChange(spec, OWN, memory);
  const faceArea = faceAreaOf(tissue.grid);
  const area = (faces: Value): Value => mul(spec.scale ?? 1, mul(faces, faceArea));
  // Scripts may change any cluster, so each is counted afresh. Its faces stand in the row of its first cell.
  const faces = memory.perCell(1, (cell) => [
    cell === tissue.census.inCluster(cell.cluster)[0] ? Math.round(tissue.clusterSurfaceOf(cell) / faceArea) : 0,
  ]);
  let shell: Shell | undefined;

  const gained = ({ slot, step }: Side, target: Value): Value => {
    const around = (shell ??= memory.neighbours.within(tissue.clusterSurfaceRange));
    const own = sumOver(0, around.size, (i) => {
      const site = around.site(target, i);
      return and(differ(site, target), equal(memory.clusterOf(memory.owners.at(site)), memory.clusterOf(slot)));
    });
    return mul(step, sub(around.count(target), mul(2, own)));
  };
  const change = (move: Move): Value =>
    branch(not(memory.inOneCluster(move.gainer.slot, move.loser.slot)), () =>
      overBothSides(move, (cell) =>
        grow(cell.slot, area(faces.at(memory.clusterOf(cell.slot))), area(gained(cell, move.target))),
      ),
    );
  const accepted = ({ target, gainer, loser }: Move): void => {
    for (const cell of [gainer, loser]) {
      const cluster = memory.clusterOf(cell.slot);
      when(cluster, () => faces.set(cluster, 0, add(faces.at(cluster), gained(cell, target))));
    }
  };
  return { staged: { change, accepted, joinsClusters: true } };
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
