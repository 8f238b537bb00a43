import { isAttributes } from '../figure/encode.js';
import type { PlotlyFigure } from '../figure/plotly.js';
import { DASHES } from '../drawing/marks.js';
import { SYMBOL_NAMES } from '../drawing/symbols.js';

/** The attributes that the drawing follows: `true` for any value, a list of those that it knows, or their own members. */
interface Known {
  readonly [attribute: string]: true | readonly unknown[] | ((value: unknown) => boolean) | Known;
}

const all = (names: string): Known => Object.fromEntries(names.split(' ').map((name) => [name, true]));
const isSingle = (value: unknown): boolean => typeof value !== 'object';

/** These bear only on what the mouse does, or on nothing that is seen. */
const UNSEEN =
  /^(hover|customdata|meta$|uid$|uirevision|dragmode|fixedrange|itemclick|itemdoubleclick|showspikes|sliders|updatemenus|legendgroup$|name$)/;

const font = all('size color family weight');
const title = { text: true, font, standoff: true } as const;
const line = { ...all('color width simplify'), dash: Object.keys(DASHES), shape: ['linear', 'hv'] };
const ticks = {
  ...all('tickvals ticktext nticks ticklen tickcolor showticklabels'),
  ...{ tickfont: font, ticks: ['outside', ''], exponentformat: ['power'], minexponent: [4], tickformat: ['.5~g'] },
  dtick: (value: unknown) => typeof value === 'number',
};
const axis: Known = {
  ...{ ...all('range domain anchor scaleanchor constrain visible showgrid gridcolor showline linecolor'), ...ticks },
  ...{ title, type: ['linear', 'log', 'category'], zeroline: [false] },
};
const errors = all('type array arrayminus value valueminus symmetric visible color thickness width');

const TRACE: Known = {
  ...all('type x y z i j k x0 dx y0 dy xaxis yaxis scene legend visible showlegend opacity color fillcolor'),
  ...all('colorscale reversescale showscale zmin zmax cmin cmax autocontour lighting lightposition flatshading'),
  ...{ line, error_x: errors, error_y: errors, contours: all('start end size'), connectgaps: [false] },
  mode: ['lines', 'markers', 'lines+markers', 'markers+lines', 'none'],
  fill: ['none', 'toself', 'tonexty', 'tozeroy'],
  marker: {
    ...{ color: isSingle, size: isSingle, opacity: isSingle, line: { color: isSingle, width: isSingle } },
    symbol: SYMBOL_NAMES,
  },
  colorbar: {
    ...all('x y len xanchor xpad ypad thickness outlinewidth'),
    ...ticks,
    title: { ...title, side: ['right'] },
  },
};

const LAYOUT: Known = {
  ...all('width height margin paper_bgcolor plot_bgcolor showlegend bargap'),
  ...{ font, xaxis: axis, yaxis: axis, barmode: ['group', 'overlay'] },
  title: { ...all('text x y xref yref xanchor yanchor'), font },
  legend: { ...all('x y xanchor yanchor bgcolor'), font },
  scene: { ...all('domain aspectmode aspectratio'), camera: all('eye center'), xaxis: axis, yaxis: axis, zaxis: axis },
  annotations: { ...all('text x y xref yref xanchor yanchor xshift yshift'), font, showarrow: [false] },
  shapes: { ...all('x0 x1 y0 y1 xref yref fillcolor opacity'), line, type: ['line', 'rect'] },
};

/** The Plotly attributes of a figure that its drawing does not follow. */
export function unknownAttributes({ data, layout }: PlotlyFigure): string[] {
  // An annotation has an arrow unless it says otherwise.
  const annotations = layout.annotations?.map((annotation) => ({ showarrow: true, ...annotation }));
  const dots = data.filter(({ type, mode }) => type === 'scatter3d' && mode !== 'lines').map(() => 'markers in 3D');
  return [
    ...new Set([...dots, ...unknownIn(data, TRACE, ''), ...unknownIn({ ...layout, annotations }, LAYOUT, 'layout.')]),
  ];
}

function unknownIn(given: unknown, known: Known, path: string): string[] {
  if (Array.isArray(given)) return given.flatMap((each) => unknownIn(each, known, path));
  if (!isAttributes(given)) return [path.slice(0, -1)];
  return Object.entries(given).flatMap(([key, value]) => {
    const rule = known[key] ?? known[key.replace(/\d+$/, '')];
    if (value === undefined || value === null || rule === true || UNSEEN.test(key)) return [];
    if (typeof rule === 'function') return rule(value) ? [] : [path + key];
    if (Array.isArray(rule)) return rule.includes(value) ? [] : [`${path}${key}: ${JSON.stringify(value)}`];
    return rule ? unknownIn(value, rule as Known, `${path}${key}.`) : [path + key];
  });
}
