import { counted, formatNumber, significant } from '../model/words.js';
import type { Behaviour } from './behaviour.js';
import { formatMultiplier, type Judgement } from './verdict.js';

/** The share of a field that the fastest mode starts with, if only single-precision rounding seeds it. */
const ROUNDING_SEED = 1e-7;
/** The same for a field with a pulse, a cell's edge or any other sharp feature. */
const SHARP_SEED = 1e-2;
const LARGEST_FLOAT = 3.4e38;

/** The steps until a false mode shows. */
export interface Forecast {
  readonly fromSharpEdge: number;
  readonly fromRounding: number;
  readonly toOverflow: number;
}

export function forecast({ falseGrowth }: Judgement, updatesPerStep: number): Forecast {
  const stepsToGrow = (factor: number): number =>
    significant(Math.ceil(Math.log(factor) / (updatesPerStep * Math.log(falseGrowth))), 2);
  return {
    fromSharpEdge: stepsToGrow(1 / SHARP_SEED),
    fromRounding: stepsToGrow(1 / ROUNDING_SEED),
    toOverflow: stepsToGrow(LARGEST_FLOAT / SHARP_SEED),
  };
}

/** The verdict in words, to follow "field NAME". */
export function summarise(behaviour: Behaviour, judgement: Judgement, coming: Forecast, clamped: boolean): string {
  const { cause, modes, words } = behaviour;
  const own = words?.[judgement.verdict];
  if (own) return own;
  const lowest = formatMultiplier(judgement.lowestMultiplier);
  const bound = modes.exact ? '' : 'as much as ';
  switch (judgement.verdict) {
    case 'monotone':
      return 'is stable and monotone: no mode changes its sign';
    case 'ringing':
      if ((modes.smoothest ?? 0) < 0) return `is stable but ringing: ${cause}, so it overshoots and swings back`;
      return `is stable but ringing: each update multiplies the finest ripple by ${bound}${lowest}, so sharp edges flicker as they fade`;
    case 'marginal':
      return `is marginal: ${cause}; each update multiplies the finest ripple by ${bound}${lowest}, so a checkerboard lingers`;
    case 'unstable': {
      const growth = `each update amplifies a false oscillation by ${bound}${formatMultiplier(judgement.falseGrowth)}`;
      return `${modes.exact ? 'is' : 'is probably'} unstable: ${cause}; ${growth}, ${outlook(coming)}${ending(coming, modes.exact, clamped)}`;
    }
  }
}

function outlook({ fromSharpEdge, fromRounding }: Forecast): string {
  if (fromRounding === Infinity) return 'but the solver is never called';
  return `which shows in about ${counted(fromSharpEdge, 'step')} (${formatNumber(fromRounding)} from a smooth start)`;
}

/** A reaction may hold the oscillation at some size, so only an exact analysis can say that it overflows. */
function ending({ toOverflow }: Forecast, exact: boolean, clamped: boolean): string {
  if (!exact || toOverflow === Infinity) return '';
  return clamped
    ? ', and its thresholds then clip it into noise'
    : ` and overflows in about ${formatNumber(toOverflow)}`;
}
