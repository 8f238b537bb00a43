import { ENDS, type End, type Wall } from '../../lattice/boundary.js';
import type { Field } from '../../lattice/field.js';
import { formatSite, type Axis } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';
import { forEachOnFace } from '../../numerics/helmholtz/box.js';
import type { Allocator } from '../../numerics/workspace.js';
import type { SolverContext } from '../solver.js';
import { ASK_FOR_LIMIT, inSitesAndCalls, nodeBoundaries } from './settings.js';
import type { SteadySources } from './sources.js';

/** One end of an axis at which CompuCell3D's grid does not count a source in full. */
interface Edge {
  readonly axis: Axis;
  readonly end: End;
  readonly kind: keyof typeof FATES;
  readonly wall?: Wall;
}

interface Found {
  readonly edge: Edge;
  readonly site: number;
  readonly source: number;
  /** At a seam, the source of the site that this one repeats. */
  readonly atFirst: number;
}

/** What becomes of a source, and the share of the field by which that must change it to be told. */
const FATES = {
  slope: { words: 'counts half, because the wall runs through the middle of the edge sites', share: 0.02 },
  seam: { words: 'is dropped, because the last site of a periodic axis only repeats the first', share: 0.02 },
  repeated: {
    words: 'shows on the far edge too, because the last site of a periodic axis repeats the first',
    share: 0.2,
  },
  // Most of what is secreted beside such a wall is lost to it on any grid.
  value: { words: 'is dropped, because the wall holds the edge sites themselves', share: 0.25 },
};

/** Room for a pass to write a whole vector. */
const BUFFER_LENGTH = 16;

/** Warns, once for a field, of a source on an edge that changes the solution by being counted short. */
export class EdgeSources {
  private edges: Edge[];
  private readonly found: Found[] = [];
  private readonly buffer: Float64Array;
  private readonly diffusion: number;
  /** The distance over which decay and the value walls let a disturbance spread. */
  private readonly reach: number;

  constructor(
    spec: FieldSpec,
    private readonly field: Field,
    private readonly sources: SteadySources,
    private readonly context: SolverContext,
    arena: Allocator,
  ) {
    const { diffusion = 0, decay = 0 } = inSitesAndCalls(spec);
    const boundaries = nodeBoundaries(spec);
    this.diffusion = diffusion;
    this.buffer = arena.allocate(Float64Array, BUFFER_LENGTH);
    this.edges = field.grid.axes.flatMap((axis): Edge[] => {
      const boundary = boundaries[axis];
      if (boundary === 'periodic') return [{ axis, end: 'max', kind: 'seam' }];
      return ENDS.map((end) => ({
        axis,
        end,
        wall: boundary[end],
        kind: 'value' in boundary[end] ? 'value' : 'slope',
      }));
    });
    const drains = this.edges.map(({ axis, kind }) => (kind === 'value' ? (Math.PI / 2 / field.dim[axis]) ** 2 : 0));
    this.reach = drains.reduce((sum, drain) => sum + drain, Math.abs(decay) / diffusion) ** -0.5;
  }

  beforeSolve(): void {
    const { grid } = this.field;
    const { types } = this.context.tissue;
    const isIdle = this.sources.idleTypes();
    for (const edge of this.edges) {
      const span = this.spanOf(edge.axis);
      forEachOnFace(grid, grid.axes.indexOf(edge.axis), edge.end, (site) => {
        const first = edge.kind === 'seam' ? site - span : undefined;
        if (isIdle[types[site]] && isIdle[types[first ?? site]]) return;
        const source = this.sourceAt(site);
        const atFirst = first === undefined ? 0 : this.sourceAt(first);
        if (source !== 0 || this.isHeld(site)) this.found.push({ edge, site, source, atFirst });
        else if (first !== undefined && (atFirst !== 0 || this.isHeld(first))) {
          this.found.push({ edge: { ...edge, end: 'min', kind: 'repeated' }, site: first, source: atFirst, atFirst });
        }
      });
    }
  }

  /** Between the two calls, the periodic axes whose first and last sites have different sources. */
  get unevenSeams(): Axis[] {
    const uneven = this.found.filter(
      ({ edge: { kind }, source, atFirst }) => kind === 'repeated' || (kind === 'seam' && source !== atFirst),
    );
    return uneven.map(({ edge }) => edge.axis);
  }

  afterSolve(): void {
    const { field } = this;
    const found = this.found.splice(0);
    if (found.length === 0) return;
    const size = Math.max(field.max(), -field.min());
    const onEdge = new Map<Edge, number>();
    for (const one of found) onEdge.set(one.edge, (onEdge.get(one.edge) ?? 0) + this.shortfall(one));
    const culprit = found.find((one) => this.effect(one, onEdge.get(one.edge)!) > FATES[one.edge.kind].share * size);
    if (!culprit) return;
    const { edge, site, source } = culprit;
    this.edges = [];
    this.context.warn(
      `the ${source < 0 ? 'sink' : 'source'} of field ${field.name} at site ${formatSite(field.grid.position(site))}, on the ` +
        `${edge.axis} ${edge.end} edge, ${FATES[edge.kind].words}, as in CompuCell3D; to count it as it is, ${ASK_FOR_LIMIT}`,
    );
  }

  /** About how much the field would change, were the source counted as it is. `onEdge` is the whole edge's shortfall. */
  private effect(found: Found, onEdge: number): number {
    const { values, grid } = this.field;
    const {
      edge: { axis, kind },
      site,
      source,
    } = found;
    if (kind === 'repeated') return Math.abs(values[site] - values[site + this.spanOf(axis) - grid.stride[axis]]) / 2;
    if (this.isHeld(site)) return kind === 'seam' ? Math.abs(this.heldAt(site) - values[site]) : 0;
    if (kind === 'value') return Math.abs(source) / this.diffusion;
    const near = this.shortfall(found) * Math.max(1, Math.min(this.reach, grid.dim[axis] / 2));
    // A field that reaches further than the lattice is wide shares the shortfall among all its sites.
    const everywhere = this.sources.held || this.reach === Infinity ? 0 : (onEdge * this.reach ** 2) / grid.siteCount;
    return Math.max(near, everywhere);
  }

  /** What goes uncounted, divided by D. A source that is even along the axis leaves the field flat, and loses nothing. */
  private shortfall({ edge: { axis, end, kind, wall }, site, source, atFirst }: Found): number {
    const { values, grid } = this.field;
    const bend = Math.abs(source) / this.diffusion;
    const inward = (end === 'min' ? 1 : -1) * grid.stride[axis];
    const rise = values[site + inward] - values[site];
    if (wall && 'derivative' in wall) {
      const spacing = grid.dim[axis] / (grid.dim[axis] - 1);
      return Math.min(bend / 2, Math.abs(rise - Math.sign(inward) * spacing * wall.derivative));
    }
    if (kind !== 'seam') return 0;
    const first = site - this.spanOf(axis);
    const curvature = rise + values[first - inward] - values[first];
    return Math.min(bend, Math.abs(curvature) + Math.abs(source - atFirst) / this.diffusion) / 2;
  }

  private spanOf(axis: Axis): number {
    const { dim, stride } = this.field.grid;
    return (dim[axis] - 1) * stride[axis];
  }

  private sourceAt(site: number): number {
    for (const pass of this.sources.passes) pass(this.buffer, 0, site, 1);
    return this.buffer[0];
  }

  private isHeld(site: number): boolean {
    return !Number.isNaN(this.heldAt(site));
  }

  private heldAt(site: number): number {
    return this.sources.held?.[this.context.tissue.types[site]] ?? NaN;
  }
}
