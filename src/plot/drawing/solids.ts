import type { Colour } from '../colour/colour.js';
import type { Trace } from '../figure/plotly.js';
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
}

export function meshOf(trace: Trace): Mesh {
  if (trace.type === 'surface') return surfaceMesh(trace);
  const [x, y, z, i, j, k] = ['x', 'y', 'z', 'i', 'j', 'k'].map((key) => (trace[key] ?? []) as ArrayLike<number>);
  const colour = colourOf(trace);
  return {
    points: indices(x.length).map((point) => [x[point], y[point], z[point]]),
    triangles: indices(i.length).map((triangle) => [i[triangle], j[triangle], k[triangle]]),
    colour: () => colour,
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

/** Paints every triangle from the farthest to the nearest, so that translucent ones show what is behind them. */
export function drawSolids(canvas: Canvas, camera: Camera, meshes: readonly Mesh[]): void {
  const faces = meshes.flatMap((mesh) => {
    const placed = mesh.points.map((point) => camera.place(point));
    const seen = placed.map((point) => camera.project(point));
    return mesh.triangles.flatMap((triangle) => {
      const [a, b, c] = triangle;
      const distance = seen[a][2] + seen[b][2] + seen[c][2];
      if (!Number.isFinite(distance)) return [];
      const light = Math.min(LIGHTING.ambient + LIGHTING.diffuse * camera.exposure(placed[a], placed[b], placed[c]), 1);
      const [red, green, blue, alpha] = mesh.colour(triangle);
      const colour: Colour = [red * light, green * light, blue * light, alpha];
      return { corners: [seen[a], seen[b], seen[c]], distance, colour };
    });
  });
  faces.sort((a, b) => b.distance - a.distance);
  for (const { corners, colour } of faces)
    canvas.tile(
      corners.flatMap(([x, y]) => [x, y]),
      colour,
    );
}
