import { parseColour } from '../colour/colour.js';
import { isSolid, type Attributes, type Legend, type PlotlyFigure, type Scene, type Trace } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import { Canvas, type Medium } from '../svg/canvas.js';
import { drawText } from '../svg/lettering.js';
import { drawAxes, drawGrid, rulersOf } from './axes.js';
import { drawControls } from './controls.js';
import { drawColourBar, drawLegend } from './keys.js';
import { drawContours, drawHeatmap } from './maps.js';
import { drawBars, drawScatter } from './marks.js';
import { drawAnnotation, drawShape, drawTitle, type Subplots } from './notes.js';
import { drawScene } from './scene.js';
import { boxOf, Sheet, type Subplot } from './sheet.js';

/** How each type of trace is drawn, from the back to the front as in Plotly. */
const PAINTERS = new Map<string, (subplot: Subplot, trace: Trace, ofItsType: readonly Trace[]) => void>([
  ['heatmap', drawHeatmap],
  ['contour', drawContours],
  ['bar', drawBars],
  ['scatter', drawScatter],
]);

const typeOf = ({ type = 'scatter' }: Trace): string => type;

/** Draws a Plotly figure as Plotly would, with no browser. */
export function drawFigure({ data, layout }: PlotlyFigure, medium: Medium): Canvas {
  const { width, height } = layout;
  const sheet = new Sheet(new Canvas(width, height, medium), layout);
  // Pixels start out white.
  if (medium.isVector || layout.paper_bgcolor !== '#ffffff')
    sheet.canvas.fillBox({ left: 0, top: 0, right: width, bottom: height }, parseColour(layout.paper_bgcolor));
  const traces = data.filter(({ visible = true }) => visible === true);
  const flat = traces.filter((trace) => PAINTERS.has(typeOf(trace)));
  const solid = traces.filter(isSolid);

  const subplots = drawSubplots(sheet, data.length > 0 ? flat : [{}]);
  for (const [id, members] of groupBy(solid, ({ scene = 'scene' }) => scene)) {
    drawScene(sheet, (layout[id] ?? {}) as Scene, members);
  }
  for (const trace of traces) if (trace.showscale) drawColourBar(sheet, trace);
  const listed = traces.filter(({ showlegend, name }) => layout.showlegend && (showlegend ?? name));
  for (const [id, members] of groupBy(listed, ({ legend = 'legend' }) => legend)) {
    drawLegend(sheet, layout[id] as Legend | undefined, members);
  }
  for (const shape of (layout.shapes ?? []) as Attributes[]) drawShape(sheet, subplots, shape);
  for (const annotation of layout.annotations ?? []) drawAnnotation(sheet, subplots, annotation);
  for (const slider of layout.sliders ?? []) drawControls(sheet, slider);
  drawTitle(sheet);
  admitOmissions(sheet, undrawnTypes(traces));
  return sheet.canvas;
}

function drawSubplots(sheet: Sheet, traces: readonly Trace[]): Subplots {
  const subplots = new Map<string, Subplot>();
  for (const [ids, members] of groupBy(traces, ({ xaxis = 'x', yaxis = 'y' }) => `${xaxis} ${yaxis}`)) {
    const [xId, yId] = ids.split(' ');
    const subplot = { sheet, ...rulersOf(sheet.layout, xId, yId, members) };
    subplots.set(xId, subplot).set(yId, subplot);
    drawGrid(subplot);
    sheet.canvas.within(boxOf(subplot), () => {
      for (const [type, paint] of PAINTERS) {
        const ofType = members.filter((trace) => typeOf(trace) === type);
        for (const trace of ofType) paint(subplot, trace, ofType);
      }
    });
    drawAxes(subplot);
  }
  return subplots;
}

export function undrawnTypes(traces: readonly Trace[]): string[] {
  return [...new Set(traces.filter((trace) => !PAINTERS.has(typeOf(trace)) && !isSolid(trace)).map(typeOf))];
}

function admitOmissions(sheet: Sheet, types: readonly string[]): void {
  if (types.length === 0) return;
  const text = `only in the interactive figure: ${types.join(', ')}`;
  drawText(sheet.canvas, text, sheet.x(1) - 4, sheet.y(1) + 14, sheet.font({ size: SIZES.small, align: 1 }));
}

function groupBy(traces: readonly Trace[], keyOf: (trace: Trace) => string): Map<string, Trace[]> {
  const groups = new Map<string, Trace[]>();
  for (const trace of traces) groups.set(keyOf(trace), [...(groups.get(keyOf(trace)) ?? []), trace]);
  return groups;
}
