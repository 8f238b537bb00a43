import { parseColour } from '../colour/colour.js';
import type { Legend, Trace } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import { drawText, MIDDLE, textWidth } from '../raster/lettering.js';
import { square } from '../raster/shapes.js';
import { axisColour } from './axes.js';
import { colourOf, drawLines, drawMarker } from './marks.js';
import { Palette } from '../colour/palette.js';
import type { Sheet } from './sheet.js';
import { ticksOf } from '../figure/ticks.js';

const LEGEND_ROW = 19;

export function drawColourBar(sheet: Sheet, trace: Trace): void {
  const { canvas } = sheet;
  const bar = trace.colorbar ?? {};
  const { x = 1, y = 0.5, len = 1 } = bar;
  const [left, top, bottom] = [sheet.x(x) + SIZES.barPad, sheet.y(y + len / 2), sheet.y(y - len / 2)];
  const right = left + SIZES.bar;
  const palette = new Palette(trace);
  const [low, high] = palette.range;
  for (let row = top; row < bottom; row += 1 / canvas.scale) {
    const colour = palette.banded(high - ((row - top) / (bottom - top)) * (high - low));
    canvas.fillBox({ left, right, top: row, bottom: row + 1 / canvas.scale }, colour);
  }
  const font = sheet.font();
  const ticks = ticksOf(bar, palette.range, (bottom - top) / 40);
  for (const { at, label } of ticks) {
    const row = bottom - ((at - low) / (high - low)) * (bottom - top);
    const mark = { left: right, right: right + SIZES.tick, top: row - 0.5, bottom: row + 0.5 };
    canvas.fillBox(mark, axisColour(bar, 'tickcolor'));
    drawText(canvas, label, mark.right + 3, row + MIDDLE * font.size, font);
  }
  const widest = Math.max(0, ...ticks.map(({ label }) => textWidth(label, font)));
  const style = sheet.font({ ...bar.title?.font, align: 0.5, upright: true });
  drawText(canvas, bar.title?.text ?? '', right + widest + style.size + 11, (top + bottom) / 2, style);
}

export function drawLegend(sheet: Sheet, { x = 1, y = 1, xanchor }: Legend = {}, traces: readonly Trace[]): void {
  const { canvas } = sheet;
  const font = sheet.font();
  const width = 45 + Math.max(...traces.map(({ name = '' }) => textWidth(name, font)));
  const left = sheet.x(x) - (xanchor === 'right' ? width : 0);
  traces.forEach((trace, index) => {
    const { type = 'scatter', mode = 'lines+markers', name = '' } = trace;
    const row = sheet.y(y) + 14.5 + index * LEGEND_ROW;
    if (type !== 'scatter') canvas.fill([square(left + 20, row, 6)], colourOf(trace));
    else {
      if (trace.fillcolor)
        canvas.fillBox({ left: left + 5, right: left + 35, top: row, bottom: row + 6 }, parseColour(trace.fillcolor));
      if (mode.includes('lines')) drawLines(canvas, [[left + 5, row, left + 35, row]], trace.line, colourOf(trace));
      if (mode.includes('markers')) drawMarker(canvas, left + 20, row, trace);
    }
    drawText(canvas, name, left + 40, row + MIDDLE * font.size, font);
  });
}
