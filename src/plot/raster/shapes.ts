import { indices } from '../numbers.js';
import type { Path } from './canvas.js';

// All of these wind the same way, so that they add up where they overlap.

export function circle(x: number, y: number, radius: number): Path {
  const corners = radius < 2 ? 8 : 20;
  return indices(corners).flatMap((corner) => {
    const angle = (-2 * Math.PI * corner) / corners;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

export function square(x: number, y: number, half: number): Path {
  return [x - half, y + half, x + half, y + half, x + half, y - half, x - half, y - half];
}

export function cross(x: number, y: number, half: number): Path[] {
  const reach = half * 0.8;
  const strokes = [reach, -reach].map((rise) => [x - reach, y - rise, x + reach, y + rise]);
  return strokes.flatMap((path) => stroke(path, half * 0.7));
}

/** The shape of a line of some width along a path. */
export function stroke(path: Path, width: number): Path[] {
  const shapes: Path[] = [];
  for (let i = 2; i < path.length; i += 2) {
    const x0 = path[i - 2];
    const y0 = path[i - 1];
    const x1 = path[i];
    const y1 = path[i + 1];
    const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
    if (length === 0) continue;
    const nx = (((y0 - y1) / length) * width) / 2;
    const ny = (((x1 - x0) / length) * width) / 2;
    shapes.push([x0 + nx, y0 + ny, x1 + nx, y1 + ny, x1 - nx, y1 - ny, x0 - nx, y0 - ny]);
    if (width > 2 && i > 2) shapes.push(circle(x0, y0, width / 2));
  }
  return shapes;
}

/** Cuts a path into dashes and gaps of one length. */
export function dashes(path: Path, dash: number): Path[] {
  const pieces: Path[] = [];
  let travelled = 0;
  for (let i = 2; i < path.length; i += 2) {
    const [x0, y0, x1, y1] = path.slice(i - 2, i + 2);
    const length = Math.hypot(x1 - x0, y1 - y0);
    const at = (distance: number): Path => [x0 + ((x1 - x0) * distance) / length, y0 + ((y1 - y0) * distance) / length];
    // A segment that runs far off the picture would otherwise be cut without end.
    for (let start = -(travelled % (2 * dash)); start < Math.min(length, 1e5); start += 2 * dash) {
      if (start + dash > 0 && length > 0)
        pieces.push([...at(Math.max(start, 0)), ...at(Math.min(start + dash, length))]);
    }
    travelled += length;
  }
  return pieces;
}
