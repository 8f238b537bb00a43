import type { Point } from '../../lattice/geometry.js';

export interface Mesh {
  readonly points: readonly (readonly number[])[];
  /** Three indices into `points` for each triangle. */
  readonly triangles: readonly (readonly number[])[];
  /** For each triangle, the index of the positive sample that lies behind it, x fastest. */
  readonly insides: readonly number[];
}

type Triple = [number, number, number];

/**
 * The surface on which a sampled function is zero, by Gibson's surface nets. Each cube of samples that the surface
 * passes through gets one point, at the mean of the crossings on its edges, and each crossed edge joins the points of
 * its four cubes. Samples are taken from -1 to `dim`, and those that are not finite leave holes.
 */
export function surfaceNet(dim: Point, sample: (...at: Triple) => number, place: (...at: Triple) => number[]): Mesh {
  const cubes = new Map<number, { index: number; sum: number[]; count: number }>();
  const triangles: number[][] = [];
  const insides: number[] = [];

  const addCrossing = ([x, y, z]: Triple, crossing: readonly number[]): number => {
    const key = x + (dim.x + 3) * (y + (dim.y + 3) * z);
    const cube = cubes.get(key) ?? { index: cubes.size, sum: [0, 0, 0], count: 0 };
    cubes.set(key, cube);
    crossing.forEach((value, axis) => (cube.sum[axis] += value));
    cube.count++;
    return cube.index;
  };

  const crossEdge = (from: Triple, axis: number, before: number, after: number): void => {
    const to = moved(from, axis, 1);
    const [start, end] = [place(...from), place(...to)];
    const crossing = start.map((value, each) => value + ((end[each] - value) * before) / (before - after));
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const around = [from, moved(from, u, -1), moved(moved(from, u, -1), v, -1), moved(from, v, -1)];
    const [a, b, c, d] = (before > 0 ? around : around.reverse()).map((cube) => addCrossing(cube, crossing));
    triangles.push([a, b, c], [a, c, d]);
    const [x, y, z] = before > 0 ? from : to;
    insides.push(x + dim.x * (y + dim.y * z), x + dim.x * (y + dim.y * z));
  };

  for (let z = -1; z < dim.z; z++) {
    for (let y = -1; y < dim.y; y++) {
      for (let x = -1; x < dim.x; x++) {
        const before = sample(x, y, z);
        for (let axis = 0; axis < 3; axis++) {
          const after = sample(x + Number(axis === 0), y + Number(axis === 1), z + Number(axis === 2));
          if (before > 0 !== after > 0 && Number.isFinite(before + after)) crossEdge([x, y, z], axis, before, after);
        }
      }
    }
  }
  return { points: [...cubes.values()].map(({ sum, count }) => sum.map((value) => value / count)), triangles, insides };
}

function moved([x, y, z]: Triple, axis: number, by: number): Triple {
  return axis === 0 ? [x + by, y, z] : axis === 1 ? [x, y + by, z] : [x, y, z + by];
}
