import { checkChoice } from '../../model/checks.js';
import { settings } from '../settings.js';

export const THEMES = {
  light: {
    paper: '#ffffff',
    ink: '#2a2f36',
    faint: '#6b7280',
    rule: '#9aa1ab',
    grid: '#e8eaee',
    cage: '#cdd1d7',
    blank: '#f1f3f5',
  },
  dark: {
    paper: '#111111',
    ink: '#e3e5e8',
    faint: '#a0a6b0',
    rule: '#6f7680',
    grid: '#2b2e33',
    cage: '#41464e',
    blank: '#1f2226',
  },
};

export function theme(): (typeof THEMES)['light'] {
  checkChoice('theme', settings.theme, ['auto', ...Object.keys(THEMES)]);
  return THEMES[settings.theme === 'dark' ? 'dark' : 'light'];
}

export const SIZES = { text: 12, small: 11, label: 13, title: 15, tick: 4, bar: 14, barPad: 12 };

/** Pixels below the axes' labels, for the slider and its buttons. */
export const CONTROLS = { room: 56, buttons: 100 };

/** The light in a 3D scene, which shows the shape without hiding the colours. */
export const LIGHTING = { ambient: 0.68, diffuse: 0.4, specular: 0, fresnel: 0 };

/** The way to that light on the screen. It is to one side, so that the two walls of a cutaway differ. */
export const LIGHT = { right: 0.5, up: 0.87 };
