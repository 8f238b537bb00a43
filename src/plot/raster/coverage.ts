import { clamp } from '../numbers.js';

/** A rectangle in pixels, with y down. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/**
 * How much of each pixel a shape covers. Each edge adds its signed area to the pixels that it crosses, and a running
 * sum along each row then gives the coverage, so shapes are anti-aliased exactly and holes need no special care.
 */
export class Coverage {
  private readonly areas: Float32Array;
  private readonly stride: number;
  /** The first and last column that edges touched in each row. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private top = Infinity;
  private bottom = -Infinity;

  constructor(width: number, height: number) {
    this.stride = width + 2;
    this.areas = new Float32Array(this.stride * height);
    this.firsts = new Int32Array(height).fill(this.stride);
    this.lasts = new Int32Array(height);
  }

  /** Adds an edge. The clip must be in whole pixels. */
  addEdge(x0: number, y0: number, x1: number, y1: number, clip: Box): void {
    const top = Math.max(Math.min(y0, y1), clip.top);
    const bottom = Math.min(Math.max(y0, y1), clip.bottom);
    if (!(top < bottom)) return;
    const slope = (x1 - x0) / (y1 - y0);
    const sign = y1 > y0 ? 1 : -1;
    for (let row = Math.floor(top); row < bottom; row++) {
      const from = Math.max(row, top);
      const to = Math.min(row + 1, bottom);
      const a = clamp(x0 + (from - y0) * slope, clip.left, clip.right);
      const b = clamp(x0 + (to - y0) * slope, clip.left, clip.right);
      this.addInRow(row, Math.min(a, b), Math.max(a, b), sign * (to - from));
    }
    this.top = Math.min(this.top, Math.floor(top));
    this.bottom = Math.max(this.bottom, bottom);
  }

  /** Visits each covered pixel, and forgets the shape. */
  drain(visit: (x: number, y: number, coverage: number) => void): void {
    const { areas, stride, firsts, lasts } = this;
    for (let y = this.top; y < this.bottom; y++) {
      let sum = 0;
      for (let x = firsts[y]; x <= lasts[y]; x++) {
        sum += areas[y * stride + x];
        areas[y * stride + x] = 0;
        if (Math.abs(sum) > 0.004) visit(x, y, Math.min(Math.abs(sum), 1));
      }
      firsts[y] = stride;
      lasts[y] = 0;
    }
    this.top = Infinity;
    this.bottom = -Infinity;
  }

  private addInRow(row: number, left: number, right: number, height: number): void {
    const { areas } = this;
    const first = Math.floor(left);
    const last = Math.max(Math.ceil(right) - 1, first);
    for (let x = first; x <= last; x++) {
      const from = Math.max(x, left);
      const to = Math.min(x + 1, right);
      const share = first === last ? height : (height * (to - from)) / (right - left);
      const beyond = (from + to) / 2 - x;
      areas[row * this.stride + x] += share * (1 - beyond);
      areas[row * this.stride + x + 1] += share * beyond;
    }
    this.firsts[row] = Math.min(this.firsts[row], first);
    this.lasts[row] = Math.max(this.lasts[row], last + 1);
  }
}
