import { AXES } from '../../lattice/geometry.js';
import type { Axis, Scene, Trace } from '../figure/plotly.js';
import { SIZES } from '../figure/theme.js';
import { extent, type Range } from '../numbers.js';
import { drawText, MIDDLE, textWidth } from '../svg/lettering.js';
import { axisColour } from './axes.js';
import { Camera } from './camera.js';
import type { Sheet } from './sheet.js';
import { drawSolids, meshOf } from './solids.js';
import { ticksOf } from '../figure/ticks.js';

/** Draws surfaces and meshes in their box, with a grid on its three far walls. */
export function drawScene(sheet: Sheet, scene: Scene, traces: readonly Trace[]): void {
  const { x, y } = scene.domain ?? { x: [0, 1], y: [0, 1] };
  const box = { left: sheet.x(x[0]), right: sheet.x(x[1]), top: sheet.y(y[1]), bottom: sheet.y(y[0]) };
  const meshes = traces.map(meshOf);
  const axes = AXES.map((name) => scene[`${name}axis`] ?? {});
  const ranges = axes.map(
    ({ range }, index) => (range ?? extent(meshes.map(({ points }) => points.map((point) => point[index])))) as Range,
  );
  const camera = new Camera(scene, ranges, box);
  axes.forEach((axis, index) => drawAxis(sheet, camera, axis, index));
  sheet.canvas.within(box, () => drawSolids(sheet.canvas, camera, meshes));
}

function drawAxis(sheet: Sheet, camera: Camera, axis: Axis, index: number): void {
  const { canvas } = sheet;
  const { ranges, eye } = camera;
  const far = ranges.map((range, each) => range[eye[each] > 0 ? 0 : 1]);
  const near = ranges.map((range, each) => range[eye[each] > 0 ? 1 : 0]);
  const pixel = (point: readonly number[]): number[] => camera.project(camera.place(point)).slice(0, 2);
  const others = [0, 1, 2].filter((each) => each !== index);
  const ticks = ticksOf(axis, ranges[index], 5);
  const lines = [...ticks.map(({ at }) => at), ...ranges[index]].flatMap((at) => {
    const corner = far.with(index, at);
    return others.map((other) => [...pixel(corner), ...pixel(corner.with(other, near[other]))]);
  });
  canvas.stroke(lines, axisColour(axis, 'gridcolor'), 1);

  // The labels of x and y go along the near edges of the floor, and those of z up the leftmost edge.
  const edges = others.map((other) => ({ other, start: far.with(other, near[other]) }));
  const { other, start } = index === 2 && pixel(edges[1].start)[0] < pixel(edges[0].start)[0] ? edges[1] : edges[0];
  const label = (text: string, at: number, gap: number, size: number): void => {
    const [[x, y], [innerX, innerY]] = [start, start.with(other, far[other])].map((end) => pixel(end.with(index, at)));
    const style = sheet.font({ size, align: 0.5, upright: index === 2 && text.length > 2 && size === SIZES.label });
    const length = Math.hypot(x - innerX, y - innerY);
    // A wide label stands further out, as far as it lies across its axis.
    const overhang = style.upright ? 0 : (Math.abs(x - innerX) / length) * (textWidth(text, style) / 2);
    const stretch = (gap + overhang) / length;
    drawText(canvas, text, x + (x - innerX) * stretch, y + (y - innerY) * stretch + MIDDLE * size, style);
  };
  // The foot of z is the corner at which the floor's first label stands.
  const isAtFoot = (at: number): boolean => index === 2 && at - ranges[2][0] < (ranges[2][1] - ranges[2][0]) / 20;
  for (const tick of ticks) if (!isAtFoot(tick.at)) label(tick.label, tick.at, 12, SIZES.small);
  label(axis.title?.text ?? '', (ranges[index][0] + ranges[index][1]) / 2, index === 2 ? 46 : 38, SIZES.label);
}
