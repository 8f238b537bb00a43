import type { Trace } from '../figure/plotly.js';
import { indices } from '../numbers.js';
import { meshFigure } from './isosurfaces.js';
import type { Figure } from '../figure/figure.js';
import { withNotes, type CellMap, type CellPlotOptions } from './subject.js';
import type { Mesh } from './surface-net.js';
import { typeColours } from './type-colours.js';
import { Volume } from './volume.js';

type Point = readonly number[];

/** The most sites along an axis. A cell needs more of them to be seen than a field does. */
const RESOLUTION = 96;

/** How far borders stand off the surface, in blocks, so that it does not hide them. */
const LIFT = 0.2;

/**
 * The outside of a 3D tissue, coloured by type, with the borders of its cells. What lies within is not meshed, so a
 * picture costs as much as the tissue's surface.
 */
export function cellSurfaces(cells: CellMap, options: CellPlotOptions): Figure {
  const volume = new Volume(cells.grid, { resolution: RESOLUTION, ...options });
  const sites = volume.sites();
  const filled = Float64Array.from(sites, (site) => (cells.ids[cells.owners[site]] === 0 ? 0 : 1));
  const rough = volume.isosurface(volume.cut(filled, 0, filled), 0.5, 0);
  const siteOf = (triangle: number): number => sites[rough.insides[triangle]];
  const { borders, neighbours } = edgesOf(rough, (triangle) => cells.owners[siteOf(triangle)]);
  const mesh = { ...rough, points: smoothed(smoothed(rough.points, neighbours), neighbours) };

  const surfaces = [...typeColours(cells, options.colors)].map(([type, { name, colour }]) => {
    const triangles = mesh.triangles.filter((_, triangle) => cells.types[siteOf(triangle)] === type);
    return { name, colour, opacity: 1, isOutside: true, mesh: compact(mesh.points, triangles) };
  });
  const lines = borderTrace(lifted(mesh, LIFT * volume.spacing), borders);
  return meshFigure(surfaces, volume, withNotes(options, volume.reduction('one site in')), [lines]);
}

/** The edges at which two cells meet, and for each point those towards which it may be smoothed. */
function edgesOf(
  { points, triangles }: Mesh,
  ownerOf: (triangle: number) => number,
): { borders: number[][]; neighbours: number[][] } {
  const owners = new Map<number, number>();
  const [around, along] = [0, 1].map(() => points.map((): number[] => []));
  const borders: number[][] = [];
  triangles.forEach((corners, triangle) =>
    corners.forEach((from, corner) => {
      const to = corners[(corner + 1) % 3];
      around[from].push(to);
      owners.set(from * points.length + to, ownerOf(triangle));
      if ((owners.get(to * points.length + from) ?? ownerOf(triangle)) === ownerOf(triangle)) return;
      borders.push([from, to]);
      along[from].push(to);
      along[to].push(from);
    }),
  );
  // A point on a border moves only along it, which straightens the lattice's steps.
  return { borders, neighbours: along.map((list, point) => (list.length > 0 ? list : around[point])) };
}

/** Moves each point half way to the mean of its neighbours. */
function smoothed(points: readonly Point[], neighbours: readonly number[][]): Point[] {
  return points.map((point, index) =>
    point.map((value, axis) => {
      const list = neighbours[index];
      return (value + list.reduce((total, other) => total + points[other][axis], 0) / list.length) / 2;
    }),
  );
}

/** The points, moved outwards by a distance. */
function lifted({ points, triangles }: Pick<Mesh, 'points' | 'triangles'>, distance: number): Point[] {
  const normals = points.map(() => [0, 0, 0]);
  for (const corners of triangles) {
    const [a, b, c] = corners.map((corner) => points[corner]);
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const area = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
      for (const corner of corners) normals[corner][axis] += area;
    }
  }
  return points.map((point, index) => {
    const stretch = distance / (Math.hypot(...normals[index]) || 1);
    return point.map((value, axis) => value + stretch * normals[index][axis]);
  });
}

/** Triangles with only the points that they use. */
function compact(all: readonly Point[], triangles: Mesh['triangles']): Pick<Mesh, 'points' | 'triangles'> {
  const used = new Map([...new Set(triangles.flat())].map((point, index) => [point, index]));
  return {
    points: [...used.keys()].map((point) => all[point]),
    triangles: triangles.map((corners) => corners.map((corner) => used.get(corner)!)),
  };
}

function borderTrace(points: readonly Point[], borders: readonly number[][]): Trace {
  const [x, y, z] = indices(3).map((axis) =>
    Float32Array.from(borders.flatMap(([from, to]) => [points[from][axis], points[to][axis], NaN])),
  );
  const line = { color: 'rgb(30,32,38)', width: 1.5 };
  return { type: 'scatter3d', mode: 'lines', x, y, z, name: 'cells', line, hoverinfo: 'skip', showlegend: false };
}
