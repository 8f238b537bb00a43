import { parseColour } from '../colour/colour.js';
import type { Slider } from '../figure/plotly.js';
import { drawText } from '../svg/lettering.js';
import type { Sheet } from './sheet.js';

/** The slider and the play and pause buttons, as they look before they are touched. */
export function drawControls(sheet: Sheet, slider: Slider): void {
  const { canvas } = sheet;
  const { steps, active = 0, currentvalue } = slider;
  const pad = { l: 0, t: 20, ...(slider.pad as object | undefined) };
  const font = sheet.font({ align: 1 });
  const [ink, rule, rail] = [font.color, slider.bordercolor ?? '#bbb', slider.bgcolor ?? '#eee'].map((colour) =>
    parseColour(colour as string),
  );
  const [left, right, y] = [sheet.x(0) + pad.l + 10, sheet.x(1) - 10, sheet.y(0) + pad.t + 30];
  drawText(canvas, (currentvalue?.prefix ?? '') + steps[active].label, right + 2, y - 17, font);
  canvas.stroke([[left, y, right, y]], rule, 6);
  canvas.stroke([[left + 1, y, right - 1, y]], rail, 4);
  const grip = left + ((right - left) * active) / Math.max(steps.length - 1, 1);
  canvas.circle(grip, y, 10, rail, { colour: rule, width: 1 });

  const [play, pause] = [sheet.x(0) + 17, sheet.x(0) + 56];
  for (const x of [play, pause]) {
    canvas.fillBox({ left: x - 17, right: x + 17, top: y - 16, bottom: y + 17 }, rule);
    canvas.fillBox(
      { left: x - 16, right: x + 16, top: y - 15, bottom: y + 16 },
      parseColour(sheet.layout.paper_bgcolor),
    );
  }
  canvas.fill([[play - 4, y - 5, play + 5, y, play - 4, y + 5]], ink);
  for (const x of [pause - 3, pause + 3]) canvas.stroke([[x, y - 5, x, y + 5]], ink, 3);
}
