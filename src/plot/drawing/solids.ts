import type { Colour } from '../colour/colour.js';
import { OUTSIDE, type Trace } from '../figure/plotly.js';
import { LIGHTING } from '../figure/theme.js';
import { indices } from '../numbers.js';
import type { Canvas } from '../svg/canvas.js';
import type { Camera, Triple } from './camera.js';
import { colourOf } from './marks.js';
import { Palette } from '../colour/palette.js';

export interface Mesh {
  readonly points: readonly (readonly number[])[];
  /** Indices into `points`. */
  readonly triangles: readonly Triple[];
  colour(triangle: Triple): Colour;
  readonly hidesBacks?: boolean;
  /** The width of a line through the points, if that is what it is. */
  readonly lineWidth?: number;
}

export function meshOf(trace: Trace): Mesh {
  if (trace.type === 'surface') return surfaceMesh(trace);
  const [x, y, z, i, j, k] = ['x', 'y', 'z', 'i', 'j', 'k'].map((key) => (trace[key] ?? []) as ArrayLike<number>);
  const colour = colourOf(trace);
  return {
    points: indices(x.length).map((point) => [x[point], y[point], z[point]]),
    triangles: indices(i.length).map((triangle) => [i[triangle], j[triangle], k[triangle]]),
    colour: () => colour,
    hidesBacks: trace.meta === OUTSIDE,
    // WebGL draws them at about half their width.
    lineWidth: trace.type === 'scatter3d' ? (trace.line?.width ?? 2) / 2 : undefined,
  };
}

function surfaceMesh(trace: Trace): Mesh {
  const rows = trace.z as ArrayLike<number>[];
  const width = rows[0].length;
  const points = rows.flatMap((row, j) =>
    Array.from(row, (z, i) => [Number(trace.x?.[i] ?? i), Number(trace.y?.[j] ?? j), z]),
  );
  const corners = indices(points.length - width).filter((point) => (point + 1) % width !== 0);
  const palette = new Palette(trace);
  return {
    points,
    triangles: corners.flatMap((point): Triple[] => [
      [point, point + 1, point + width],
      [point + 1, point + width + 1, point + width],
    ]),
    colour: ([a, b, c]) => palette.colour((points[a][2] + points[b][2] + points[c][2]) / 3),
  };
}

/** A triangle or a piece of a line, on the screen. */
interface Piece {
  readonly corners: readonly Triple[];
  readonly distance: number;
  readonly colour: Colour;
  readonly lineWidth?: number;
}

/** Paints every piece from the farthest to the nearest, so that translucent ones show what is behind them. */
export function drawSolids(canvas: Canvas, camera: Camera, meshes: readonly Mesh[]): void {
  const pieces = meshes.flatMap((mesh) => piecesOf(mesh, camera)).filter(({ distance }) => Number.isFinite(distance));
  for (const { corners, colour, lineWidth } of pieces.sort((a, b) => b.distance - a.distance)) {
    const path = corners.flatMap(([x, y]) => [x, y]);
    if (lineWidth) canvas.stroke([path], colour, lineWidth);
    else canvas.tile(path, colour);
  }
}

function piecesOf(mesh: Mesh, camera: Camera): Piece[] {
  const placed = mesh.points.map((point) => camera.place(point));
  const seen = placed.map((point) => camera.project(point));
  const { lineWidth } = mesh;
  if (lineWidth) {
    return seen.slice(1).map((to, i) => {
      // A line on a surface must come after the triangles beside it, which are about as large as it is long.
      const length = Math.hypot(...placed[i].map((value, axis) => value - placed[i + 1][axis]));
      const distance = Math.min(seen[i][2], to[2]) - length;
      return { corners: [seen[i], to], distance, colour: mesh.colour([i, i, i]), lineWidth };
    });
  }
  return mesh.triangles.flatMap((triangle) => {
    const [a, b, c] = triangle;
    const distance = (seen[a][2] + seen[b][2] + seen[c][2]) / 3;
    if (!Number.isFinite(distance) || (mesh.hidesBacks && !camera.sees(placed[a], placed[b], placed[c]))) return [];
    const light = Math.min(LIGHTING.ambient + LIGHTING.diffuse * camera.exposure(placed[a], placed[b], placed[c]), 1);
    const [red, green, blue, alpha] = mesh.colour(triangle);
    return {
      corners: [seen[a], seen[b], seen[c]],
      distance,
      colour: [red * light, green * light, blue * light, alpha],
    };
  });
}
