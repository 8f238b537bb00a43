import type { FloatArray } from '../../lattice/precision.js';
import { checkedCount } from '../../model/checks.js';
import { colouredTrace } from '../charts/heatmap.js';
import { lightness } from '../colour/colour.js';
import type { Colouring } from '../colour/colouring.js';
import { Palette } from '../colour/palette.js';
import { Figure } from '../figure/figure.js';
import type { Trace } from '../figure/plotly.js';
import { multiplesIn, roundStep } from '../numbers.js';
import { asHexagons } from './hexagons.js';
import { hover } from './hover.js';
import { mapLayout, outlineStyle } from './map-layout.js';
import { outlines } from './outlines.js';
import type { FieldPlotOptions } from './subject.js';
import type { Tiling } from './tiling.js';
import { nonFiniteMarks, type View } from './view.js';

/** The lightness past which a white line is hard to see. */
const PALE = 0.66;

/** Heatmaps or contour maps with cell outlines, one for each view, all with the same traces. */
export function mapFigures(views: readonly View[], colouring: Colouring, options: FieldPlotOptions): Figure[] {
  const hasNonFinite = views.some(({ nonFinite }) => nonFinite.length > 0);
  return views.map((view) => {
    const { tiling, values, cellIds } = view;
    const isContours = options.kind === 'contours';
    const map: Trace = {
      ...(isContours ? contourTrace(view, colouring, options) : heatmapTrace(view, colouring)),
      ...tiling.placement,
      ...hover(tiling, {
        label: colouring.label,
        values: colouring.log ? values : undefined,
        cellIds,
        cells: view.cells,
        frames: views.length,
        site: options.site,
      }),
    };
    const traces = isContours || views.length > 1 ? [map] : asHexagons(map, tiling);

    if (cellIds && options.cells !== false) traces.push(...contrastingOutlines(map, tiling, cellIds));
    if (hasNonFinite) traces.push(nonFiniteMarks(view, (index) => tiling.middle(index)));
    return new Figure(traces, mapLayout(traces, tiling, options));
  });
}

/** Light outlines over dark colours, and dark ones over pale colours and gaps. */
function contrastingOutlines(map: Trace, tiling: Tiling, cellIds: Int32Array): Trace[] {
  const palette = new Palette(map);
  const isPale = (tile: number): boolean => {
    const value = (map.z as FloatArray[])[Math.floor(tile / tiling.columns)][tile % tiling.columns];
    return Number.isNaN(value) || lightness(palette.colour(value)) > PALE;
  };
  return [
    outlines(tiling, cellIds, outlineStyle(tiling, 'light'), (tile) => !isPale(tile)),
    outlines(tiling, cellIds, outlineStyle(tiling, 'dark'), isPale),
  ];
}

function heatmapTrace({ tiling, values }: View, colouring: Colouring): Trace {
  return colouredTrace('heatmap', tiling.spread(values, NaN), tiling.columns, colouring);
}

function contourTrace({ tiling, values }: View, colouring: Colouring, { levels = 14 }: FieldPlotOptions): Trace {
  if (typeof levels !== 'number')
    throw new TypeError('contours are evenly spaced; give levels as a count, and a range');
  const [low, high] = colouring.range;
  const size = roundStep((high - low) / (checkedCount('levels', levels) + 2));
  const inside = multiplesIn([low + size / 100, high - size / 100], size);
  return {
    ...colouredTrace('contour', tiling.interpolate(values), tiling.columns, colouring),
    contours: { start: inside[0] ?? low, end: inside.at(-1) ?? high, size },
    ...{ autocontour: false, connectgaps: false, line: { color: 'rgba(0,0,0,0.45)', width: 0.7 } },
  };
}
