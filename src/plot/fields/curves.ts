import { line } from '../charts/series.js';
import { fade } from '../colour/colour.js';
import type { Colouring } from '../colour/colouring.js';
import { Figure } from '../figure/figure.js';
import { layoutOf } from '../figure/layout.js';
import type { Trace } from '../figure/plotly.js';
import { theme } from '../figure/theme.js';
import { indices, type Range } from '../numbers.js';
import { escapeLabel } from '../text.js';
import { typeHover } from './hover.js';
import { lengthAxis } from './map-layout.js';
import { Polylines } from './polylines.js';
import type { FieldPlotOptions } from './subject.js';
import { typeColours } from './type-colours.js';
import { nonFiniteMarks, type View } from './view.js';

/** A field on a 1D lattice as a line, over bands that show the cells. All the figures have one range. */
export function curveFigures(views: readonly View[], colouring: Colouring, options: FieldPlotOptions): Figure[] {
  const { label, log } = colouring;
  const [low, high] = colouring.range;
  const spare = options.range ? 0 : (high - low) / 18;
  const range = [low - spare, high + spare].map((end) => (log ? 10 ** end : end)) as Range;
  const hasNonFinite = views.some(({ nonFinite }) => nonFinite.length > 0);
  return views.map((view) => {
    const { tiling, values, cellIds } = view;
    const x = Float32Array.from(values, (_, index) => tiling.middle(index)[0]);
    const xAxis = { ...lengthAxis(tiling.plane.across, options.site), range: tiling.extent[0] };
    const { data, layout } = line(
      { x, y: values, color: cellIds && theme().ink },
      { x: xAxis, y: { label, log, range } },
    );
    const lines = [`${tiling.plane.across}: %{x}`, `${escapeLabel(label)}: %{y:.5~g}`];
    const types = view.cells && typeHover(tiling, view.cells, views.length);
    const hovertemplate = `${[...lines, ...(types ? ['cell id: %{customdata}', types.line] : [])].join('<br>')}<extra></extra>`;
    const traces = [
      ...(options.cells === false ? [] : cellBands(view, range)),
      { ...data[0], customdata: cellIds, hovertext: types?.rows[0], hovertemplate },
    ];
    const middle = log ? Math.sqrt(range[0] * range[1]) : (range[0] + range[1]) / 2;
    if (hasNonFinite) traces.push(nonFiniteMarks(view, (index) => [x[index], middle]));
    return new Figure(traces, { ...layoutOf(traces, options, [540, 260], layout.yaxis), xaxis: layout.xaxis });
  });
}

function cellBands({ tiling, cells, cellIds }: View, [bottom, top]: Range): Trace[] {
  if (!cells || !cellIds) return [];
  const sites = tiling.plane.sites();
  const starts = indices(sites.length).filter((index) => cellIds[index] !== cellIds[index - 1]);
  return [...typeColours(cells)].map(([type, { name, colour }]) => {
    const bands = new Polylines();
    starts.forEach((start, index) => {
      if (cells.types[sites[start]] !== type) return;
      const [[left], [right]] = [tiling.corner(start, 0), tiling.corner(starts[index + 1] ?? sites.length, 0)];
      bands.addLine(
        [left, left, right, right, left].map((x, corner) => [x, corner === 1 || corner === 2 ? top : bottom]),
      );
    });
    const edge = { color: fade(colour, 0.6), width: 1 };
    return bands.trace({
      name: escapeLabel(name),
      showlegend: true,
      fill: 'toself',
      fillcolor: fade(colour, 0.2),
      line: edge,
    });
  });
}
