import { checkOptionNames } from '../../model/checks.js';
import type { Range } from '../numbers.js';
import { escapeLabel } from '../text.js';
import type { Axis, ColourBar } from './plotly.js';
import { SIZES, theme } from './theme.js';

export interface AxisOptions {
  /** The text along the axis. */
  label?: string;
  /** Shown after the label. */
  unit?: string;
  /** Multiplies the coordinates, to bring them into `unit`. */
  scale?: number;
  /** Makes the axis logarithmic. */
  log?: boolean;
  /** The values at its two ends. */
  range?: readonly [low: number, high: number];
}

/** A label alone stands for the options that hold just that. */
export function axisOptions(axis: AxisOptions | string = {}): AxisOptions {
  if (typeof axis === 'string') return { label: axis };
  checkOptionNames(axis, ['label', 'unit', 'scale', 'log', 'range']);
  return axis;
}

export function axisTitle({ label = '', unit }: AxisOptions): string {
  return escapeLabel(unit ? `${label} (${unit})`.trim() : label);
}

export function axisLayout(options: AxisOptions, showgrid: boolean, range?: Range): Axis {
  const { rule, grid } = theme();
  return {
    title: { text: axisTitle(options), font: { size: SIZES.label }, standoff: 8 },
    ...(options.log && { type: 'log', nticks: 4, tickformat: '.5~g' }),
    range: (options.range ?? range)?.map((end) => (options.log ? Math.log10(end) : end)),
    ...{ showgrid, gridcolor: grid, zeroline: false, showline: true, linecolor: rule },
    ...{ ticks: 'outside', ticklen: SIZES.tick, tickcolor: rule, exponentformat: 'power', minexponent: 4 },
  };
}

export function colourBar(label: string): ColourBar {
  return {
    title: { text: escapeLabel(label), side: 'right', font: { size: SIZES.label } },
    ...{ x: 1, y: 0.5, len: 1, xanchor: 'left', xpad: SIZES.barPad, ypad: 0, thickness: SIZES.bar, outlinewidth: 0 },
    ...{ ticks: 'outside', ticklen: SIZES.tick, tickcolor: theme().rule, exponentformat: 'power', minexponent: 4 },
  };
}
