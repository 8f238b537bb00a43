import { parseColour, type Colour } from '../colour/colour.js';
import { axisKey, type Axis, type Layout, type Trace } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import { drawText, MIDDLE, textWidth } from '../svg/lettering.js';
import { Ruler } from './ruler.js';
import { boxOf, paperX, paperY, type Subplot } from './sheet.js';

/** A label's width is an estimate, and it is surely this share of that. */
const SURE_SHARE = 0.8;

export function rulersOf(layout: Layout, xId: string, yId: string, traces: readonly Trace[]): Pick<Subplot, 'x' | 'y'> {
  const [xAxis, yAxis] = [xId, yId].map((id) => (layout[axisKey(id)] ?? {}) as Axis);
  const [[left, right], [bottom, top]] = [xAxis.domain ?? [0, 1], yAxis.domain ?? [0, 1]];
  const x = new Ruler(xAxis, 'x', [paperX(layout, left), paperX(layout, right)], traces);
  const y = new Ruler(yAxis, 'y', [paperY(layout, bottom), paperY(layout, top)], traces);
  if (yAxis.scaleanchor) equalise([x, y]);
  return { x, y };
}

/** Shortens an axis about its middle until a unit is as long on one as on the other. */
function equalise(rulers: readonly Ruler[]): void {
  const units = rulers.map(({ length, range }) => length / Math.abs(range[1] - range[0]));
  rulers.forEach((ruler, index) => {
    const [from, to] = ruler.pixels;
    const cut = ((to - from) * (1 - Math.min(...units) / units[index])) / 2;
    ruler.pixels = [from + cut, to - cut];
  });
}

export function drawGrid(subplot: Subplot): void {
  const { sheet, x, y } = subplot;
  const { canvas, layout } = sheet;
  const box = boxOf(subplot);
  if (layout.plot_bgcolor !== layout.paper_bgcolor) canvas.fillBox(box, parseColour(layout.plot_bgcolor));
  for (const ruler of [x, y].filter(({ axis }) => axis.showgrid)) {
    for (const { at } of ruler.ticks()) {
      const [from, to] = [ruler.pixel(at) - 0.5, ruler.pixel(at) + 0.5];
      const line = ruler === x ? { ...box, left: from, right: to } : { ...box, top: from, bottom: to };
      canvas.fillBox(line, axisColour(ruler.axis, 'gridcolor'));
    }
  }
}

export function drawAxes(subplot: Subplot): void {
  if (subplot.x.axis.visible !== false) drawBottomAxis(subplot);
  if (subplot.y.axis.visible !== false) drawLeftAxis(subplot);
}

function drawBottomAxis(subplot: Subplot): void {
  const { sheet, x } = subplot;
  const { canvas } = sheet;
  const { left, right, bottom } = boxOf(subplot);
  canvas.fillBox({ left: left - 1, right, top: bottom, bottom: bottom + 1 }, axisColour(x.axis, 'linecolor'));
  const font = sheet.font({ ...x.axis.tickfont, align: 0.5 });
  let last = { pixel: -Infinity, half: 0 };
  for (const { at, label } of x.ticks()) {
    const pixel = x.pixel(at);
    const half = (SURE_SHARE * textWidth(label, font)) / 2;
    if (Math.abs(pixel - last.pixel) < half + last.half) canvas.isCrowded = true;
    last = { pixel, half };
    const mark = { left: pixel - 0.5, right: pixel + 0.5, top: bottom + 1, bottom: bottom + 1 + SIZES.tick };
    canvas.fillBox(mark, axisColour(x.axis, 'tickcolor'));
    drawText(canvas, label, pixel, mark.bottom + font.size + 2, font);
  }
  const { text = '', font: titleFont } = x.axis.title ?? {};
  const style = sheet.font({ ...titleFont, align: 0.5 });
  drawText(canvas, text, (left + right) / 2, bottom + 15 + font.size + style.size, style);
}

function drawLeftAxis(subplot: Subplot): void {
  const { sheet, y } = subplot;
  const { canvas } = sheet;
  const { left, top, bottom } = boxOf(subplot);
  canvas.fillBox({ left: left - 1, right: left, top, bottom }, axisColour(y.axis, 'linecolor'));
  const font = sheet.font({ ...y.axis.tickfont, align: 1 });
  const ticks = y.ticks();
  for (const { at, label } of ticks) {
    const pixel = y.pixel(at);
    const mark = { left: left - 1 - SIZES.tick, right: left - 1, top: pixel - 0.5, bottom: pixel + 0.5 };
    canvas.fillBox(mark, axisColour(y.axis, 'tickcolor'));

    drawText(canvas, label, mark.left - 3, pixel + MIDDLE * font.size, font);
  }
  const widest = Math.max(0, ...ticks.map(({ label }) => textWidth(label, font)));
  const { text = '', font: titleFont } = y.axis.title ?? {};
  const style = sheet.font({ ...titleFont, align: 0.5, upright: true });
  drawText(canvas, text, Math.max(left - widest - 19, style.size), (top + bottom) / 2, style);
}

export function axisColour(axis: Axis, attribute: 'gridcolor' | 'linecolor' | 'tickcolor'): Colour {
  const isHidden = attribute === 'linecolor' ? axis.showline === false : attribute === 'tickcolor' && axis.ticks === '';
  if (isHidden) return [0, 0, 0, 0];
  return parseColour((axis[attribute] as string | undefined) ?? '#ccc');
}
