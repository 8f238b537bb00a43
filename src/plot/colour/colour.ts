import COLOUR_NAMES from 'color-name';
import type { ColourScale } from '../figure/plotly.js';

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Colour = readonly [red: number, green: number, blue: number, alpha: number];

/** Reads `#rgb`, `#rrggbb`, `rgb(…)`, `rgba(…)` and CSS colour names. */
export function parseColour(text: string): Colour {
  const colour = text.trim().toLowerCase();
  if (Object.hasOwn(COLOUR_NAMES, colour)) return [...COLOUR_NAMES[colour], 1];
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/.exec(colour)?.[1];
  if (hex) {
    const value = parseInt(hex.length === 3 ? hex.replace(/./g, '$&$&') : hex, 16);
    return [value >> 16, (value >> 8) & 255, value & 255, 1];
  }
  const parts = /^rgba?\(([\d\s.,]+)\)$/.exec(colour)?.[1].split(',').map(Number) ?? [];
  if (parts.length < 3) throw new RangeError(`"${text}" is not a colour; give a CSS name, "#rrggbb" or "rgb(r, g, b)"`);
  return [parts[0], parts[1], parts[2], parts[3] ?? 1];
}

/** A colour in a form that every version of Plotly reads, with its opacity multiplied by `opacity`. */
export function formatColour([red, green, blue, alpha]: Colour, opacity = 1): string {
  const channels = [red, green, blue].map(Math.round).join(',');
  return alpha * opacity === 1 ? `rgb(${channels})` : `rgba(${channels},${alpha * opacity})`;
}

export function fade(colour: string, opacity: number): string {
  return formatColour(parseColour(colour), opacity);
}

/** From 0 for black to 1 for white. */
export function lightness([red, green, blue]: Colour): number {
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}

/** The colours at `count` even steps from one end of a scale to the other. */
export function sampleScale(scale: ColourScale, count: number): Colour[] {
  const colours = scale.map(([, colour]) => parseColour(colour));
  let stop = 1;
  return Array.from({ length: count }, (_, i) => {
    const position = i / Math.max(count - 1, 1);
    while (stop < scale.length - 1 && scale[stop][0] <= position) stop++;
    const [from, to] = [colours[stop - 1], colours[stop]];
    const weight = (position - scale[stop - 1][0]) / (scale[stop][0] - scale[stop - 1][0] || 1);
    const mix = (channel: number): number => from[channel] + weight * (to[channel] - from[channel]);
    return [mix(0), mix(1), mix(2), mix(3)];
  });
}
