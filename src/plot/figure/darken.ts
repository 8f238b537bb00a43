import { audience } from '../audience.js';
import { formatColour, parseColour } from '../colour/colour.js';
import { settings } from '../settings.js';
import { isAttributes } from './encode.js';
import type { Frame, Layout, PlotlyFigure, Trace } from './plotly.js';
import { THEMES } from './theme.js';

type Role = keyof typeof THEMES.light;

/** A figure as it should show in the notebook. The figure itself stays light, so that a saved one suits paper. */
export function forNotebook(figure: PlotlyFigure): PlotlyFigure {
  if (settings.theme !== 'auto' || !audience.isDark()) return figure;
  const roles = Object.keys(THEMES.light) as Role[];
  // White among the data is the user's, or the end of a colour map.
  const inData = roles.filter((role) => role !== 'paper');
  return {
    data: darkened(figure.data, inData) as Trace[],
    layout: darkened(figure.layout, roles) as Layout,
    frames: darkened(figure.frames, inData) as Frame[],
  };
}

/** A copy, with the dark theme's colour for each of the light one's. */
function darkened(value: unknown, roles: readonly Role[], key = ''): unknown {
  if (['x', 'y', 'z', 'customdata', 'hovertext'].includes(key)) return value;
  if (Array.isArray(value)) return value.map((each) => darkened(each, roles, key));
  if (isAttributes(value))
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, darkened(each, roles, name)]));
  if (typeof value !== 'string' || !key.includes('color') || !/^(#[\da-f]{6}|rgba?\([\d.,]+\))$/.test(value))
    return value;
  const [red, green, blue, alpha] = parseColour(value);
  const role = roles.find((each) => String(parseColour(THEMES.light[each])) === String([red, green, blue, 1]));
  return role ? formatColour(parseColour(THEMES.dark[role]), alpha) : value;
}
