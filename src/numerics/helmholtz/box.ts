import type { End } from '../../lattice/boundary.js';

/** A box of sites within a flat array. Axis 0 is contiguous. A `Grid` is one. */
export interface Box {
  readonly origin: number;
  readonly counts: readonly number[];
  readonly strides: readonly number[];
}

/** Visits the first index of each row, with the row's place in the box. */
export function forEachRow(
  { origin, counts, strides }: Box,
  visit: (start: number, row: number, layer: number) => void,
): void {
  for (let layer = 0; layer < counts[2]; layer++) {
    for (let row = 0; row < counts[1]; row++) visit(origin + row * strides[1] + layer * strides[2], row, layer);
  }
}

/** Visits every index on the first or the last plane across an axis. */
export function forEachOnFace(box: Box, axis: number, side: End, visit: (index: number) => void): void {
  const origin = box.origin + (side === 'min' ? 0 : (box.counts[axis] - 1) * box.strides[axis]);
  const [inner, outer] = [0, 1, 2].filter((other) => other !== axis);
  const [count, stride] = [box.counts[inner], box.strides[inner]];
  for (let line = 0; line < box.counts[outer]; line++) {
    for (let i = 0, index = origin + line * box.strides[outer]; i < count; i++, index += stride) visit(index);
  }
}

/** The rows of one number in all the layers. */
export function sheetOf({ origin, counts, strides }: Box, row: number): Box {
  return { origin: origin + row * strides[1], counts: [counts[0], 1, counts[2]], strides };
}
