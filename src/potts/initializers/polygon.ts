import type { Point } from '../../lattice/geometry.js';
import type { Report } from '../../model/findings.js';
import { count, real } from '../../settings/scalars.js';
import { readBy, type ValueOf, type ValuesOf } from '../../settings/setting.js';
import { list } from '../../settings/shape.js';
import { child, each, group, requiredAttribute, requiredChild } from '../../settings/tags.js';
import type { InitializerKind } from './initializer.js';
import { checkHasRegions, cornersIn, tile, TILING } from './tiling.js';

const VERTEX = group({ x: requiredAttribute('x', real), y: requiredAttribute('y', real) });
const EDGE = group({ from: requiredChild('From', VERTEX), to: requiredChild('To', VERTEX) });

const REGION = group({
  ...TILING,
  /** In any order. They may make several outlines, and one inside another is a hole. */
  edges: readBy(list(EDGE, { min: 3 }), (region, reading) =>
    region.all('EdgeList').flatMap((edges) => edges.all('Edge').map((edge) => EDGE.read(edge, reading)!)),
  ),
  /** The heights between which it is filled, in 3D. Default: one layer of cells at the bottom. */
  extrude: child(
    'Extrude',
    group({ min: requiredAttribute('zMin', count()), max: requiredAttribute('zMax', count()) }),
  ),
});

type Region = ValueOf<typeof REGION>;

const SETTINGS = {
  /** The outlines to fill with cubes of side `width`, `gap` apart, whose types are drawn from `types`. */
  regions: each('Region', REGION),
};

/** Polygons in xy, or prisms on them, that are tiled with square cells. */
export interface PolygonSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'Polygon';
}

export const polygon: InitializerKind<PolygonSpec> = {
  name: 'Polygon',
  settings: SETTINGS,

  check({ regions }, { dim }, report) {
    checkHasRegions(regions, report);
    regions.forEach((region, i) => checkRegion(region, dim, report.within('regions', i)));
  },

  /** The tiles are counted from the lattice's origin, and a tile is kept if its low corner is inside. */
  layOut({ regions }, tissue, random) {
    const { dim } = tissue.grid;
    for (const region of regions) {
      const [bottom, top] = heightsOf(region, dim);
      const corners = cornersIn(region, { x: 0, y: 0, z: bottom }, { ...dim, z: top }, (at) => encloses(region, at));
      tile(region, corners, tissue, random);
    }
  },
};

function checkRegion(region: Region, dim: Point, report: Report): void {
  const { edges, extrude } = region;
  const looseEnds = new Map<string, number>();
  for (const [i, { from, to }] of edges.entries()) {
    for (const end of [from, to].map(({ x, y }) => `(${x}, ${y})`)) if (!looseEnds.delete(end)) looseEnds.set(end, i);
  }
  for (const [end, i] of [...looseEnds].slice(0, 1)) {
    report.warn(['edges', i], `the outline is open at ${end}, so cells may lie outside it; start another edge there`);
  }
  if (!extrude) return;
  if (dim.z === 1) report.warn(['extrude'], 'the heights are ignored, since z has only one site; remove them');
  else if (heightsOf(region, dim)[0] >= dim.z) {
    report.error(['extrude'], `the prism starts above the lattice, which is ${dim.z} sites high; lower it`);
  } else if (extrude.max < extrude.min) {
    report.warn(
      ['extrude'],
      `the heights run backwards, from ${extrude.min} to ${extrude.max}, and are swapped; give the low end first`,
    );
  }
}

/** Both heights are rounded down to whole layers of tiles, of which there is at least one. */
function heightsOf({ extrude, width = 1, gap = 0 }: Region, dim: Point): [bottom: number, top: number] {
  if (!extrude || dim.z === 1) return [0, 1];
  const pitch = width + gap;
  const [bottom, top] = [extrude.min, extrude.max].map((z) => z - (z % pitch)).sort((a, b) => a - b);
  return [bottom, Math.min(dim.z, Math.max(top, bottom + 1))];
}

/** A point that is level with a vertex counts as this much further along y, as in CompuCell3D. */
const NUDGE = 1e-5;

/** Whether a point is on an edge, or a ray from it along x crosses an odd number of them. */
function encloses({ edges }: Region, { x, y: row }: Point): boolean {
  const y = edges.some(({ from, to }) => from.y === row || to.y === row) ? row + NUDGE : row;
  let isInside = false;
  for (const { from, to } of edges) {
    if (from.y < y === to.y < y) continue;
    const side = (y - from.y) * (to.x - x) - (x - from.x) * (to.y - y);
    if (side === 0) return true;
    if (side > 0 === to.y > from.y) isInside = !isInside;
  }
  return isInside;
}
