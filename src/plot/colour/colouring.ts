import type { FloatArray } from '../../lattice/precision.js';
import { formatNumber } from '../../model/words.js';
import { colourBar } from '../figure/axes.js';
import type { ColourBar, ColourScale } from '../figure/plotly.js';
import { extent, multiplesIn, type Range } from '../numbers.js';
import { colourScale, type ColourMap } from './maps.js';

export interface ColourOptions {
  /** The colour bar's label. */
  label?: string;
  /** The unit of the values, for the colour bar's label. */
  unit?: string;
  /** By default `viridis`, or `diverging` about zero when the values have both signs. */
  colors?: ColourMap;
  /** The values at the two ends of the colour bar. */
  range?: readonly [low: number, high: number];
  /** Colours by the logarithm, over at most eight decades unless `range` says otherwise. */
  log?: boolean;
}

export const COLOUR_OPTIONS = ['label', 'unit', 'colors', 'range', 'log'] as const;

/** How values become colours. One colouring serves every frame of an animation. */
export interface Colouring {
  readonly label: string;
  readonly log: boolean;
  readonly diverging: boolean;
  /** In the units that {@link shownValues} gives. */
  readonly range: Range;
  readonly colorscale: ColourScale;
  readonly colorbar: ColourBar;
}

const MOST_DECADES = 8;

/** A lesser sign that is this small beside the greater is rounding error, and does not make values signed. */
const NEGLIGIBLE = 1e-5;

export function colouringOf(values: readonly ArrayLike<number>[], options: ColourOptions, name: string): Colouring {
  const { log = false, unit } = options;
  const given = options.range && checkedRange(options.range, log);
  const [low, high] = given ?? extent(values, log ? 0 : -Infinity);
  const isSigned = Math.min(-low, high) > NEGLIGIBLE * Math.max(-low, high);
  const map = options.colors ?? (isSigned ? 'diverging' : 'viridis');
  const diverging = map === 'diverging';

  let range: Range = log ? [Math.log10(low), Math.log10(high)] : [low, high];
  if (!given && log) range[0] = Math.max(range[0], range[1] - MOST_DECADES);
  else if (!given && diverging) range = [-Math.max(-low, high), Math.max(-low, high)];
  range = widened(range);

  const label = (options.label ?? name) + (unit ? ` (${unit})` : '');
  const colorbar = { ...colourBar(label), ...(log && logTicks(range)) };
  return { label, log, diverging, range, colorscale: colourScale(map), colorbar };
}

/** The numbers that Plotly colours by. It has no log scale for colours, so logarithms are taken here. */
export function shownValues(values: FloatArray, { log, range }: Colouring): FloatArray {
  const shown = values.slice();
  for (let i = 0; i < shown.length; i++) {
    if (!Number.isFinite(shown[i])) shown[i] = NaN;
    else if (log) shown[i] = shown[i] > 0 ? Math.max(Math.log10(shown[i]), range[0]) : range[0];
  }
  return shown;
}

function checkedRange([low, high]: readonly [number, number], log: boolean): Range {
  if (low < high && Number.isFinite(high - low) && (!log || low > 0)) return [low, high];
  throw new RangeError(`range is [${low}, ${high}]; give two ${log ? 'positive ' : ''}numbers, the lower first`);
}

function widened([low, high]: Range): Range {
  if (low < high) return [low, high];
  if (low !== high || low === 0) return [0, 1];
  return [low - Math.abs(low) / 2, low + Math.abs(low) / 2];
}

function logTicks([low, high]: Range): ColourBar {
  const decades = multiplesIn([low, high], Math.ceil((high - low) / 9));
  if (decades.length > 1) {
    return { tickvals: decades, ticktext: decades.map((decade) => `10<sup>${decade}</sup>`.replace('-', '−')) };
  }
  const tickvals = [low, (low + high) / 2, high];
  return { tickvals, ticktext: tickvals.map((exponent) => formatNumber(10 ** exponent, 3)) };
}
