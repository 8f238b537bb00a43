import type { Boundaries, Wall } from '../../lattice/boundary.js';
import type { Field } from '../../lattice/field.js';
import type { Point } from '../../lattice/geometry.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import type { Tissue } from '../../potts/tissue.js';
import { boundariesOf } from '../shared/boundaries.js';
import { Coefficients, inSeries, ownValuesOf, type OwnValues } from './coefficients.js';
import { lengthsOf, withAllWalls } from './settings.js';
import { facesOf, type SiteRules } from './site-rules.js';

/** What enters a site over one face in a second: `own × c + other × neighbour + gain`. */
export interface Flow {
  own: number;
  other: number;
  gain: number;
}

/** The neighbour beyond a wall. */
export const NONE = -1;

/** One face of every site. */
interface Side {
  readonly axis: keyof Point;
  /** The coordinate of the sites that have it on the edge of the lattice. */
  readonly edge: number;
  readonly step: number;
  readonly length: number;
  /** What lies at that edge: a wall, or else the change of index to the other end. */
  readonly wall?: Wall;
  readonly around: number;
}

/** The law of one field's faces, for the cells as they are. */
export class Faces {
  readonly coefficients: Coefficients;
  readonly boundaries: Boundaries;
  readonly sides: readonly Side[];
  /** By slot, as of the last {@link lookAtCells}. */
  private readonly owned: (OwnValues | undefined)[] = [];
  private readonly flow: Flow = { own: 0, other: 0, gain: 0 };

  constructor(
    solver: SolverSpec,
    readonly spec: FieldSpec,
    readonly tissue: Tissue,
    readonly rules: SiteRules,
    readonly diffusivityField: Field | undefined,
  ) {
    const { grid } = tissue;
    this.coefficients = new Coefficients(spec, tissue.cellTypes);
    this.boundaries = boundariesOf(withAllWalls(spec, grid), grid);
    this.sides = facesOf(grid).map(({ axis, end }) => {
      const [last, boundary] = [grid.dim[axis] - 1, this.boundaries[axis]];
      const step = end === 'min' ? -grid.stride[axis] : grid.stride[axis];
      const wall = boundary === 'periodic' ? undefined : boundary[end];
      return {
        axis,
        edge: end === 'min' ? 0 : last,
        step,
        length: lengthsOf(solver)[axis],
        wall,
        around: -last * step,
      };
    });
  }

  /** Takes up the values that scripts have given single cells, and gives the cells' slots where those have changed. */
  lookAtCells(): number[] {
    const { slots } = this.tissue;
    const changed = [];
    for (let slot = 0; slot < slots.length; slot++) {
      const own = ownValuesOf(slots[slot], this.spec.name);
      if (own !== this.owned[slot]) changed.push(slot);
      this.owned[slot] = own;
    }
    return changed;
  }

  dependsOnMoreThanType(site: number): boolean {
    return this.diffusivityField !== undefined || this.owned[this.tissue.owners[site]] !== undefined;
  }

  diffusivityAt(site: number): number {
    const { types, owners } = this.tissue;
    const source = this.coefficients.sourceIn(types[site]);
    if (source === 'constant') return this.spec.diffusion ?? 0;
    if (source === 'field') return this.diffusivityField?.values[site] ?? 0;
    return this.coefficients.diffusivity(types[site], this.owned[owners[site]]);
  }

  /** The site over a face of the site at a position, or {@link NONE}. */
  neighbourOf(site: number, at: Point, face: number): number {
    const { axis, edge, step, wall, around } = this.sides[face];
    if ((axis === 'x' ? at.x : axis === 'y' ? at.y : at.z) !== edge) return site + step;
    return wall ? NONE : site + around;
  }

  /** The result holds until the next call. */
  flowInto(site: number, face: number, neighbour: number): Readonly<Flow> {
    const { length, wall } = this.sides[face];
    const rule = this.rules.ruleAt(site, face) ?? (neighbour === NONE ? wall : undefined);
    if (typeof rule === 'object') return this.fromWall(rule, this.diffusivityAt(site), length);
    if (neighbour === NONE) return this.flowOf(0, 0, 0);
    const { owners } = this.tissue;
    const isMembrane = owners[site] !== owners[neighbour] && (rule ? rule === 'permeable' : this.spec.membranes);
    const gain = owners[site] === owners[neighbour] ? 0 : (this.pumped(neighbour) - this.pumped(site)) / length;
    if (isMembrane) return this.throughMembrane(site, neighbour, length, gain);
    const weight = inSeries(this.diffusivityAt(site), this.diffusivityAt(neighbour)) / (length * length);
    return this.flowOf(-weight, weight, gain);
  }

  /** Visits the sites that have a face on the edge of the lattice. */
  forEachOnEdge(face: number, visit: (site: number) => void): void {
    const { grid } = this.tissue;
    const { axis, edge } = this.sides[face];
    const [from, to] = [
      { x: 0, y: 0, z: 0, [axis]: edge },
      { ...grid.dim, [axis]: edge + 1 },
    ];
    for (let z = from.z; z < to.z; z++) {
      for (let y = from.y; y < to.y; y++) for (let x = from.x; x < to.x; x++) visit(grid.site(x, y, z));
    }
  }

  /** A value stands on the face itself, half a site from the centre. */
  private fromWall(wall: Wall, diffusivity: number, length: number): Flow {
    if ('derivative' in wall) return this.flowOf(0, 0, (-diffusivity * wall.derivative) / length);
    const weight = (2 * diffusivity) / (length * length);
    return this.flowOf(-weight, 0, weight * wall.value);
  }

  private throughMembrane(site: number, neighbour: number, length: number, gain: number): Flow {
    const { coefficients, owned } = this;
    const { types, owners } = this.tissue;
    const [inside, outside] = [owned[owners[site]], owned[owners[neighbour]]];
    const weight = coefficients.permeability(types[site], types[neighbour], inside, outside) / length;
    const leaving = weight * coefficients.bias(types[site], types[neighbour], inside);
    return this.flowOf(-leaving, weight * coefficients.bias(types[neighbour], types[site], outside), gain);
  }

  /** What a site's cell pushes out through each unit of its surface. */
  private pumped(site: number): number {
    const slope = this.owned[this.tissue.owners[site]]?.outwardFlux;
    return slope ? slope * this.diffusivityAt(site) : 0;
  }

  private flowOf(own: number, other: number, gain: number): Flow {
    const { flow } = this;
    flow.own = own;
    flow.other = other;
    flow.gain = gain;
    return flow;
  }
}
