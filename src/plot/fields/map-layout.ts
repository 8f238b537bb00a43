import type { Axis } from '../../lattice/geometry.js';
import type { Measure } from '../../stability/units.js';
import { axisLayout, type AxisOptions } from '../figure/axes.js';
import { layoutOf } from '../figure/layout.js';
import type { Layout, Line, Trace } from '../figure/plotly.js';
import { clamp } from '../numbers.js';
import type { LatticeOptions } from './subject.js';
import type { Tiling } from './tiling.js';

const MOST_WIDTH = 600;
const MOST_HEIGHT = 400;

/** A colour bar needs this much, however thin the lattice is. */
const LEAST_HEIGHT = 120;

export function lengthAxis(label: Axis | 'distance', site: Measure | undefined): AxisOptions {
  return { label, unit: site?.unit ?? 'sites' };
}

/** Axes of equal scale that just hold a plane. A line is drawn as a strip. */
export function mapLayout(traces: readonly Trace[], { plane, extent }: Tiling, options: LatticeOptions): Layout {
  const [width, height] = extent.map(([low, high]) => high - low);
  const isStrip = plane.grid.axes.length < 2;
  const { width: mostWidth = options.height ? Infinity : MOST_WIDTH } = options;
  const { height: mostHeight = options.width ? Infinity : MOST_HEIGHT } = options;
  const unit = Math.min(mostWidth / width, mostHeight / height);
  const size = [Math.max(unit * width, 20), Math.max(unit * height, LEAST_HEIGHT)] as const;

  const [xaxis, yaxis] = [plane.across, plane.up].map((axis, index) => ({
    ...axisLayout(lengthAxis(axis, options.site), false, extent[index]),
    constrain: 'domain',
  }));
  if (isStrip) return { ...layoutOf(traces, options, [MOST_WIDTH, 60], { ...yaxis, visible: false }), xaxis };
  return { ...layoutOf(traces, options, size, { ...yaxis, scaleanchor: 'x' }), xaxis };
}

/** Outlines grow fainter as cells grow smaller, so that they never hide what lies under them. */
export function outlineStyle({ plane }: Tiling, ink: 'light' | 'dark'): Line {
  const width = clamp(MOST_HEIGHT / Math.max(plane.columns, plane.rows) / 3.5, 0.5, 1.2);
  return { color: ink === 'light' ? 'rgba(255,255,255,0.7)' : 'rgba(20,22,26,0.7)', width: Number(width.toFixed(2)) };
}
