import { AXES, rowShift, siteCentre, wrap, type Geometry, type Point } from './geometry.js';

/** The step from a site to a neighbour, in array coordinates. */
export interface Offset extends Point {
  /** The length of the step in space. */
  readonly distance: number;
}

/** How far a neighbourhood reaches: a number of shells of equal distance, or a distance. */
export type Range = { readonly order: number } | { readonly depth: number };

type Shape = Pick<Geometry, 'dim' | 'latticeType'>;

// prettier-ignore
const ALONG_AXES = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];

// prettier-ignore
function hexagonalDiagonals(y: number, z: number): number[][] {
  const s = rowShift(y, z);
  const betweenLayers = [
    [[s, 0, 1], [s, 0, -1], [0, 1, -1], [0, -1, 1]],
    [[s, 0, -1], [0, 1, 1], [0, 1, -1], [s, 1, 1]],
    [[s, 0, 1], [0, -1, 1], [0, -1, -1], [s, -1, -1]],
  ];
  return [[s, 1, 0], [s, -1, 0], ...betweenLayers[wrap(z, 3)]];
}

/** The first shell around the sites of row (y, z), in CompuCell3D's order, which decides contact secretion. */
export function nearestOffsets({ dim, latticeType }: Shape, y = 0, z = 0): Offset[] {
  return [...ALONG_AXES, ...(latticeType === 'hexagonal' ? hexagonalDiagonals(y, z) : [])]
    .map(([x, y, z]) => ({ x, y, z, distance: 1 }))
    .filter((offset) => AXES.every((axis) => dim[axis] > 1 || offset[axis] === 0));
}

/** Every offset in range of the sites of row (y, z), nearest first. */
export function offsetsWithin(shape: Shape, range: Range, y = 0, z = 0): Offset[] {
  const radius = 'depth' in range ? range.depth : shellRadius(shape, range.order);
  if (radius < 1) return [];
  const further = offsetsByDistance(shape, radius, y, z).filter(({ distance }) => distance > 1);
  return [...nearestOffsets(shape, y, z), ...further];
}

function shellRadius(shape: Shape, order: number): number {
  if (AXES.every((axis) => shape.dim[axis] === 1)) return 0;
  for (let radius = 1; ; radius *= 2) {
    const distances = offsetsByDistance(shape, radius, 0, 0).map(({ distance }) => distance);
    const shells = distances.filter((distance, i) => i === 0 || distance > distances[i - 1]);
    if (shells.length > order) return shells[order];
  }
}

/** The offsets no longer than `radius`, the zero offset first. */
function offsetsByDistance({ dim, latticeType }: Shape, radius: number, row: number, layer: number): Offset[] {
  // Hexagonal rows and layers lie closer together than neighbours do, and are shifted.
  const reach = Math.ceil(radius * 1.25) + 1;
  const [reachX, reachY, reachZ] = AXES.map((axis) => (dim[axis] > 1 ? reach : 0));
  const from = siteCentre(latticeType, 0, row, layer);
  const offsets: Offset[] = [];
  for (let z = 0 - reachZ; z <= reachZ; z++) {
    for (let y = 0 - reachY; y <= reachY; y++) {
      for (let x = 0 - reachX; x <= reachX; x++) {
        const to = siteCentre(latticeType, x, row + y, layer + z);
        // Squared distances are whole on both lattices, so rounding makes the members of a shell exactly equal.
        const distance = Math.sqrt(Math.round((to.x - from.x) ** 2 + (to.y - from.y) ** 2 + (to.z - from.z) ** 2));
        if (distance <= radius) offsets.push({ x, y, z, distance });
      }
    }
  }
  return offsets.sort((a, b) => a.distance - b.distance);
}
