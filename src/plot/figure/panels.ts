import { checkOptionNames } from '../../model/checks.js';
import { withControls } from './animation.js';
import { arrange, type Panel, type PanelOptions } from './arrangement.js';
import { Figure } from './figure.js';
import { ABOVE_PLOT } from './layout.js';
import { isSolid, type Annotation, type Attributes, type Frame, type Layout, type Trace } from './plotly.js';
import { withRoomForLabels } from './scene-view.js';
import { SIZES } from './theme.js';

/** Figures side by side, in rows. Figures with sliders of the same length share one. */
export function panels(figures: readonly Figure[], options: PanelOptions = {}): Figure {
  checkOptionNames(options, ['title', 'subtitle', 'columns', 'width']);
  if (figures.length === 0 || figures.some(({ layout }) => 'xaxis2' in layout || 'scene2' in layout)) {
    throw new RangeError('give one or more single figures; for several rows of them, give all and set columns');
  }
  const [layout, places] = arrange(figures, options);
  figures.forEach((figure, index) => placeLayout(layout, figure, places[index]));
  const data = figures.flatMap((figure, index) => figure.data.map((trace) => placeTrace(trace, places[index])));
  const slider = figures.find(({ frames }) => frames.length > 0)?.layout.sliders?.[0];
  if (!slider) return new Figure(data, layout);
  return new Figure(data, withControls(layout, slider), joinFrames(figures, places, slider.steps.length));
}

function placeLayout(whole: Layout, { layout, data }: Figure, panel: Panel): void {
  const { suffix } = panel;
  const { xaxis, yaxis, scene, legend, annotations } = structuredClone(layout);
  const domain = { x: [panel.x(0), panel.x(1)], y: [panel.y(0), panel.y(1)] };
  if (data.some(isSolid)) whole[`scene${suffix}`] = { ...withRoomForLabels(scene, panel.shrink), domain };
  else {
    const scaleanchor = yaxis.scaleanchor && `x${suffix}`;
    whole[`xaxis${suffix}`] = { ...xaxis, domain: domain.x, anchor: `y${suffix}` };
    whole[`yaxis${suffix}`] = { ...yaxis, domain: domain.y, anchor: `x${suffix}`, scaleanchor };
  }
  // The gap before the legend may hold a colour bar, which does not shrink.
  const { x = 1 } = legend ?? {};
  const legendX = panel.x(x > 1 ? 1 + (x - 1) / panel.shrink : x);
  whole[`legend${suffix}`] = { ...legend, x: legendX, y: panel.y(legend?.y ?? 1) };
  whole.annotations.push(...[...headings(layout), ...annotations].map((each) => placeAnnotation(each, panel)));
  const shapes = ((layout.shapes ?? []) as Attributes[]).map((shape) => placeShape(shape, panel));
  if (shapes.length > 0) whole.shapes = [...((whole.shapes ?? []) as Attributes[]), ...shapes];
}

/** Plotly has one title to a figure, so those of the panels become annotations. */
function headings({ title: { text }, annotations }: Layout): Annotation[] {
  const yshift = annotations.some(({ name }) => name === 'subtitle') ? 19 : 4;
  return text ? [{ ...ABOVE_PLOT, text, font: { size: SIZES.label, weight: 600 }, xshift: -1, yshift }] : [];
}

function placeAnnotation(annotation: Annotation, panel: Panel): Annotation {
  const { x = 0, y = 0, xref, yref } = annotation;
  return {
    ...annotation,
    ...(xref === 'paper' ? { x: panel.x(x) } : { xref: `x${panel.suffix}` }),
    ...(yref === 'paper' ? { y: panel.y(y) } : { yref: `y${panel.suffix}` }),
  };
}

function placeShape(shape: Attributes, { suffix }: Panel): Attributes {
  const reference = (axis: string, given: unknown): string =>
    axis + suffix + (/paper|domain/.test(String(given)) ? ' domain' : '');
  return { ...shape, xref: reference('x', shape.xref), yref: reference('y', shape.yref) };
}

function placeTrace(trace: Trace, panel: Panel): Trace {
  const { suffix } = panel;
  const { x = 1, y = 0.5, len = 1 } = trace.colorbar ?? {};
  return {
    ...trace,
    ...(isSolid(trace) ? { scene: `scene${suffix}` } : { xaxis: `x${suffix}`, yaxis: `y${suffix}` }),
    legend: trace.showlegend ? `legend${suffix}` : undefined,
    colorbar: trace.colorbar && { ...trace.colorbar, x: panel.x(x), y: panel.y(y), len: panel.y(len) - panel.y(0) },
  };
}

function joinFrames(figures: readonly Figure[], places: readonly Panel[], count: number): Frame[] {
  if (figures.some(({ frames }) => frames.length > 0 && frames.length !== count)) {
    throw new RangeError('figures side by side share one slider, so give them the same number of frames');
  }
  return Array.from({ length: count }, (_, frame) => ({
    name: String(frame),
    data: figures.flatMap(
      ({ data, frames }, index) =>
        frames[frame]?.data.map((trace) => (trace.colorbar ? placeTrace(trace, places[index]) : trace)) ??
        data.map(({ type }) => ({ type })),
    ),
  }));
}
