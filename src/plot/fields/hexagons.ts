import { formatColour, sampleScale } from '../colour/colour.js';
import type { ColourScale, Trace } from '../figure/plotly.js';
import { clamp } from '../numbers.js';
import { Polylines } from './polylines.js';
import type { Tiling } from './tiling.js';

/** Beyond this many sites a hexagon is a few pixels wide, and looks no different from the brick in its place. */
const MOST_HEXAGONS = 6400;

const SHADES = 96;

// prettier-ignore
const CORNERS = [[0, 0], [1, 0], [2, 0], [2, 1], [1, 1], [0, 1], [0, 0]];

/**
 * Plotly has no hexagonal heatmap, so a honeycomb is drawn as polygons, a trace for each shade. The heatmap stays,
 * unseen, for the hover and the colour bar.
 */
export function asHexagons(heatmap: Trace, tiling: Tiling): Trace[] {
  const sites = tiling.plane.columns * tiling.rows;
  if (!tiling.isHoneycomb || sites > MOST_HEXAGONS) return [heatmap];
  const { zmin = 0, zmax = 1 } = heatmap;
  const colours = sampleScale(heatmap.colorscale as ColourScale, SHADES).map((colour) => formatColour(colour));
  const byColour = new Map<string, Polylines>();
  for (let site = 0; site < sites; site++) {
    const [column, row] = tiling.tileOf(site);
    const value = (heatmap.z as Float32Array[])[row][column];
    if (Number.isNaN(value)) continue;
    const colour = colours[Math.round(clamp((value - zmin) / (zmax - zmin), 0, 1) * (SHADES - 1))];
    const polygons = byColour.get(colour) ?? new Polylines();
    byColour.set(colour, polygons);
    polygons.addLine(CORNERS.map(([right, up]) => tiling.corner(column + right, row + up)));
  }
  const fills = [...byColour].map(([color, polygons]) =>
    polygons.trace({ fill: 'toself', fillcolor: color, line: { color, width: 0.75, simplify: false } }),
  );
  return [{ ...heatmap, opacity: 0 }, ...fills];
}
