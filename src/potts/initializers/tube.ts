import { AXES, type Point } from '../../lattice/geometry.js';
import type { Report } from '../../model/findings.js';
import { choice, count, number } from '../../settings/scalars.js';
import type { ValueOf, ValuesOf } from '../../settings/setting.js';
import { child, each, group, point, requiredChild } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import { cross, minus, norm, ZERO } from '../vectors.js';
import type { InitializerKind } from './initializer.js';
import { checkHasRegions, cornersIn, tile, TILING } from './tiling.js';

/** CompuCell3D's longest axis. */
const MAX_LENGTH = 32767;
const DEGREE = Math.PI / 180;

const END = point(count(0, MAX_LENGTH));
const RADIUS = number({ min: 0, max: MAX_LENGTH });

const REGION = group({
  ...TILING,
  /** A cube's side, or a wedge's length along the axis. Default 1. */
  width: child('Width', count(1, MAX_LENGTH)),
  /** The two ends of its axis. */
  axis: requiredChild('Extrude', group({ from: requiredChild('From', END), to: requiredChild('To', END) })),
  /** Default 0. */
  innerRadius: child('InnerRadius', RADIUS),
  outerRadius: requiredChild('OuterRadius', RADIUS),
  /** Default `'wedge'`. */
  cellShape: child('CellShape', choice('cell shape', ['wedge', 'cube'])),
  /** The number of wedges in a ring. Default 8. */
  slices: child('NumSlices', count(1, 360)),
});

type Region = ValueOf<typeof REGION>;

const SETTINGS = {
  /** The tubes, each a wall of cells between two radii about an axis. */
  regions: each('Region', REGION),
};

/** Hollow cylinders, of rings of wedges or of cubes. */
export interface TubeSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'Tube';
}

export const tube: InitializerKind<TubeSpec> = {
  name: 'Tube',
  settings: SETTINGS,

  check({ regions }, { dim }, report) {
    checkHasRegions(regions, report);
    regions.forEach((region, i) => checkRegion(region, dim, report.within('regions', i)));
  },

  layOut({ regions }, tissue, random) {
    for (const region of regions) {
      if (region.cellShape !== 'cube') layOutWedges(region, tissue, random);
      else
        tile(
          region,
          cornersIn(region, ZERO, tissue.grid.dim, (at) => isInWall(region, at)),
          tissue,
          random,
        );
    }
  },
};

function checkRegion(region: Region, dim: Point, report: Report): void {
  const { axis, innerRadius = 0, outerRadius, cellShape, slices, gap } = region;
  if (norm(minus(axis.to, axis.from)) === 0) {
    report.error(['axis'], "the tube's two ends are one point; move one of them");
  }
  // A cube is kept if its corner is at either radius, so equal ones make a thin wall.
  if (cellShape === 'cube' ? outerRadius < innerRadius : outerRadius <= innerRadius) {
    report.error(
      ['outerRadius'],
      `the outer radius is ${outerRadius}, which leaves no wall; give more than the inner, ${innerRadius}`,
    );
  } else if (outerRadius > norm(dim)) {
    report.error(
      ['outerRadius'],
      `a tube of radius ${outerRadius} is wider than the lattice; give less than ${Math.floor(norm(dim))}`,
    );
  }
  if (cellShape === 'cube' && slices !== undefined) {
    report.warn(['slices'], 'the number of slices is ignored, since the cells are cubes; remove it');
  }
  if (cellShape !== 'cube' && gap) {
    report.warn(
      ['gap'],
      `as in CompuCell3D, a gap cuts each wedge into layers and makes the tube ${gap + 1} times as long; give 0, or use cubes`,
    );
  }
}

/** Between the radii, and no further from either end than the rim at the other end is. */
function isInWall({ axis: { from, to }, innerRadius = 0, outerRadius }: Region, at: Point): boolean {
  const along = minus(to, from);
  const radius = norm(cross(along, minus(at, from))) / norm(along);
  const furthest = Math.max(norm(minus(at, from)), norm(minus(at, to)));
  return radius >= innerRadius && radius <= outerRadius && furthest <= Math.sqrt(outerRadius ** 2 + norm(along) ** 2);
}

/** A wedge takes the sites nearest to points a degree, half a site and a layer apart. Later wedges overwrite. */
function layOutWedges(region: Region, tissue: Tissue, random: Random): void {
  const { grid, cellTypes } = tissue;
  const { types, innerRadius = 0, outerRadius, slices = 8, gap = 0 } = region;
  const typeIds = types.map((name) => cellTypes.idOf(name));
  const [u, v] = planeAcross(minus(region.axis.from, region.axis.to));
  const span = (2 * Math.PI) / slices;
  const space = gap * (Math.floor((outerRadius - innerRadius) / 2) + innerRadius) * DEGREE;

  const layOutWedge = (centres: readonly Point[], start: number): void => {
    let cell: Cell | undefined;
    for (let angle = start; angle < start + span; angle += DEGREE) {
      for (let radius = innerRadius; radius < outerRadius; radius += 0.5) {
        const [alongU, alongV] = [radius * Math.cos(angle), radius * Math.sin(angle)];
        for (const centre of centres) {
          const [x, y, z] = AXES.map((axis) => nearest(centre[axis] + alongU * u[axis] + alongV * v[axis]));
          if (grid.contains(x, y, z))
            tissue.assign(grid.site(x, y, z), (cell ??= tissue.newCell(random.pick(typeIds))));
        }
      }
    }
  };
  for (const ring of ringsOf(region)) {
    const centres = ring.filter((at) => AXES.every((axis) => at[axis] < grid.dim[axis] + outerRadius + 1));
    if (centres.length === 0) continue;
    for (let start = 0; start < 2 * Math.PI - space; start += span + space) layOutWedge(centres, start);
  }
}

/** For each ring, the centres of its layers. The last ring is as long as the others, and may pass the end. */
function* ringsOf({ axis: { from, to }, width = 1, gap = 0 }: Region): Iterable<Point[]> {
  const layers = Math.floor(norm(minus(to, from)));
  const centreOf = (layer: number): Point => {
    const [x, y, z] = AXES.map((axis) => {
      const step = (to[axis] - from[axis]) / Math.max(layers - 1, 1);
      return Math.trunc(from[axis] + layer * (step + Math.sign(step) * gap));
    });
    return { x, y, z };
  };
  for (let first = 0; first < layers; first += width)
    yield Array.from({ length: width }, (_, i) => centreOf(first + i));
}

/** Two unit vectors at right angles to a direction and to each other. Angles count from the first. */
function planeAcross(direction: Point): [Point, Point] {
  const unit = (a: Point): Point => ({ x: a.x / norm(a), y: a.y / norm(a), z: a.z / norm(a) });
  const axis = unit(unit(direction));
  const first = unit(cross(axis, axis.y === 0 && axis.z === 0 ? { ...ZERO, y: 1 } : { ...ZERO, x: 1 }));
  return [first, cross(axis, first)];
}

/** Halves round away from zero. */
function nearest(coordinate: number): number {
  return Math.sign(coordinate) * Math.round(Math.abs(coordinate));
}
