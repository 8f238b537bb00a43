import { parseColour } from '../colour/colour.js';
import type { Legend, Trace } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import { drawText, MIDDLE, textWidth } from '../svg/lettering.js';
import { axisColour } from './axes.js';
import { drawPixels } from './maps.js';
import { colourOf, drawLines, markerColour } from './marks.js';
import { SHARE_BEFORE } from './notes.js';
import { drawMarkers } from './symbols.js';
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
  const rows = Math.ceil((bottom - top) * canvas.medium.scale);
  drawPixels(canvas, { left, top, right, bottom }, [1, rows], (_, row) =>
    palette.banded(high - ((row + 0.5) / rows) * (high - low)),
  );
  const font = sheet.font(bar.tickfont);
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

export function drawLegend(sheet: Sheet, legend: Legend = {}, traces: readonly Trace[]): void {
  const { canvas } = sheet;
  const { x = 1, y = 1, xanchor = 'left', yanchor = 'top', bgcolor } = legend;
  const font = sheet.font(legend.font);
  const spacing = Math.max(LEGEND_ROW, 1.3 * font.size + 3);
  const width = 45 + Math.max(...traces.map(({ name = '' }) => textWidth(name, font)));
  const height = 10 + traces.length * spacing;
  const [left, top] = [
    sheet.x(x) - width * (SHARE_BEFORE[xanchor] ?? 0.5),
    sheet.y(y) - height * (SHARE_BEFORE[yanchor] ?? 0.5),
  ];
  if (bgcolor) canvas.fillBox({ left, top, right: left + width, bottom: top + height }, parseColour(bgcolor));
  traces.forEach((trace, index) => {
    const { type = 'scatter', mode = 'lines+markers', name = '' } = trace;
    const row = top + 5 + (index + 0.5) * spacing;
    if (type !== 'scatter') drawMarkers(canvas, [left + 20, row], { symbol: 'square', size: 12 }, colourOf(trace));
    else {
      if (trace.fillcolor)
        canvas.fillBox({ left: left + 5, right: left + 35, top: row, bottom: row + 6 }, parseColour(trace.fillcolor));
      if (mode.includes('lines')) drawLines(canvas, [[left + 5, row, left + 35, row]], trace.line, colourOf(trace));
      if (mode.includes('markers')) drawMarkers(canvas, [left + 20, row], trace.marker, markerColour(trace));
    }
    drawText(canvas, name, left + 40, row + MIDDLE * font.size, font);
  });
}
