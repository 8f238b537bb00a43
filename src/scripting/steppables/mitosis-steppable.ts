import type { Point } from '../../lattice/geometry.js';
import { finite } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import { divideCluster, momentsOfCluster } from '../../potts/cluster-mitosis.js';
import { divide, normalAlongAxis, normalOfCut, randomNormal } from '../../potts/mitosis.js';
import { contextOf } from '../attachment.js';
import { SteppableBasePy } from './steppable.js';

/** Kept outside the steppables, which then have no private member to get in the way of a fork. */
const lastDivisions = new WeakMap<DividingSteppable, { parent: Cell; child: Cell }>();

/** What the steppables that divide cells and clusters share. */
export abstract class DividingSteppable extends SteppableBasePy {
  /** See `setParentChildPositionFlag`. */
  parentChildPositionFlag = 0;

  /** The cell that was last divided; of a cluster, its first compartment. */
  get parentCell(): Cell {
    return (lastDivisions.get(this) ?? noDivision()).parent;
  }

  /** The cell that the last division made; of a cluster, its first compartment. */
  get childCell(): Cell {
    return (lastDivisions.get(this) ?? noDivision()).child;
  }

  /** Above 0 the child takes the side behind the plane, below 0 that in front, and at 0 (the default) either. */
  setParentChildPositionFlag(flag: number): void {
    this.parentChildPositionFlag = finite('the position flag', flag);
  }

  /** Called after each division. */
  abstract updateAttributes(): void;
}

/**
 * A steppable that divides cells. A division cuts a cell by a plane through its centre of mass, and then calls
 * `updateAttributes`. It returns false, and changes nothing, if either part would be empty.
 *
 * @example
 * ```ts
 * class Divide extends MitosisSteppableBase {
 *   start() {
 *     this.divideCellAlongMinorAxis(this.cellList[0]);
 *   }
 *
 *   updateAttributes() {
 *     this.cloneParent2Child();
 *   }
 * }
 * sim.register(new Divide());
 * await sim.run(1);
 * ```
 */
export class MitosisSteppableBase extends DividingSteppable {
  /**
   * Override it to set up the two cells; the child has type 0 until then. This one copies the type, `targetVolume` and
   * `lambdaVolume` to the child.
   */
  updateAttributes(): void {
    const { type, targetVolume, lambdaVolume } = this.parentCell;
    Object.assign(this.childCell, { type, targetVolume, lambdaVolume });
  }

  /** Copies the type, the targets, the lambdas, the plugins' data and a deep copy of `dict` to the child. */
  cloneParent2Child(): void {
    this.cloneAttributes(this.parentCell, this.childCell);
  }

  /** Cuts in a direction drawn at random. */
  divideCellRandomOrientation(cell: Cell): boolean {
    const { tissue, random } = contextOf(this).world;
    return cutCell(this, cell, randomNormal(tissue, random));
  }

  /** Cuts by the plane with this normal. */
  divideCellOrientationVectorBased(cell: Cell, nx: number, ny: number, nz: number): boolean {
    return cutCell(this, cell, { x: nx, y: ny, z: nz });
  }

  /** Cuts along the cell's length, into two thin halves. */
  divideCellAlongMajorAxis(cell: Cell): boolean {
    return cutCell(this, cell, normalAlongAxis(contextOf(this).world.tissue, cell, 'major'));
  }

  /** Cuts across the cell's length, into two rounder halves. */
  divideCellAlongMinorAxis(cell: Cell): boolean {
    return cutCell(this, cell, normalAlongAxis(contextOf(this).world.tissue, cell, 'minor'));
  }
}

/**
 * A steppable that divides clusters. A division cuts a cluster by a plane through its centre of mass, lays out all the
 * compartments in each half, and then calls `updateAttributes`. It returns false, and changes nothing, if a compartment
 * would have no place in one half.
 *
 * @example
 * ```ts
 * class DivideCluster extends MitosisSteppableClustersBase {
 *   start() {
 *     const [first, second] = this.cellList;
 *     this.reassignClusterId(second, first.clusterId);
 *     this.divideClusterAlongMajorAxis(first.clusterId);
 *   }
 *
 *   updateAttributes() {
 *     this.cloneParentCluster2ChildCluster();
 *   }
 * }
 * sim.register(new DivideCluster());
 * await sim.run(1);
 * ```
 */
export class MitosisSteppableClustersBase extends DividingSteppable {
  /** Override it to set up the two clusters. The child's compartments have the types of the parent's, and no more. */
  updateAttributes(): void {}

  /** Calls `cloneAttributes` for each compartment of one list and that in the same place in the other. */
  cloneClusterAttributes(source: readonly Cell[], target: readonly Cell[], keysToSkip?: readonly string[]): void {
    if (source.length !== target.length) {
      throw new RangeError(
        `cannot clone ${source.length} compartments to ${target.length}; give two lists of one length`,
      );
    }
    source.forEach((cell, i) => this.cloneAttributes(cell, target[i], keysToSkip));
  }

  /** Clones each compartment of the parent to the child's. */
  cloneParentCluster2ChildCluster(): void {
    const [parent, child] = [this.parentCell, this.childCell].map(({ clusterId }) => this.getClusterCells(clusterId));
    this.cloneClusterAttributes(parent, child);
  }

  /** Cuts in a direction drawn at random. */
  divideClusterRandomOrientation(clusterId: number): boolean {
    const { tissue, random } = contextOf(this).world;
    return cutCluster(this, clusterId, randomNormal(tissue, random));
  }

  /** Cuts by the plane with this normal. */
  divideClusterOrientationVectorBased(clusterId: number, nx: number, ny: number, nz: number): boolean {
    return cutCluster(this, clusterId, { x: nx, y: ny, z: nz });
  }

  /** Cuts along the cluster's length, into two thin halves. */
  divideClusterAlongMajorAxis(clusterId: number): boolean {
    return cutClusterAlong(this, clusterId, 'major');
  }

  /** Cuts across the cluster's length, into two rounder halves. */
  divideClusterAlongMinorAxis(clusterId: number): boolean {
    return cutClusterAlong(this, clusterId, 'minor');
  }
}

function cutCell(steppable: DividingSteppable, parent: Cell, normal: Point): boolean {
  const child = divide(contextOf(steppable).world.tissue, parent, normal, sideFor(steppable));
  if (child) finishDivision(steppable, parent, child);
  return child !== null;
}

function cutCluster(steppable: DividingSteppable, clusterId: number, normal: Point): boolean {
  const { tissue } = contextOf(steppable).world;
  const children = divideCluster(tissue, clusterId, normal, sideFor(steppable));
  if (children) finishDivision(steppable, tissue.census.inCluster(clusterId)[0], children[0]);
  return children !== null;
}

function cutClusterAlong(steppable: DividingSteppable, clusterId: number, axis: 'major' | 'minor'): boolean {
  const { tissue, grid } = contextOf(steppable).world;
  return cutCluster(steppable, clusterId, normalOfCut(momentsOfCluster(tissue, clusterId), grid.axes, axis));
}

function sideFor(steppable: DividingSteppable): number {
  return steppable.parentChildPositionFlag || steppable.random.pick([-1, 1]);
}

function finishDivision(steppable: DividingSteppable, parent: Cell, child: Cell): void {
  lastDivisions.set(steppable, { parent, child });
  steppable.updateAttributes();
}

function noDivision(): never {
  throw new Error('no cell has divided yet; parentCell and childCell are for updateAttributes');
}
