import { checkChoice } from '../../model/checks.js';
import type { ColourScale } from '../figure/plotly.js';

/**
 * Even samples of published colour maps. Viridis, magma, inferno and plasma are by Stéfan van der Walt, Nathaniel
 * Smith and Eric Firing (CC0), cividis is by Jamie Nuñez, Christopher Anderton and Ryan Renslow, and the diverging
 * map is Cynthia Brewer's RdBu (colorbrewer2.org, Apache 2.0). The samples were taken from d3-scale-chromatic.
 */
const MAPS = {
  viridis:
    '440154 481a6c 472f7d 414487 39568c 31688e 2a788e 23888e 1f988b 22a884 35b779 54c568 7ad151 a5db36 d2e21b fde725',
  magma:
    '000004 0b0924 20114b 3b0f70 57157e 721f81 8c2981 a8327d c43c75 de4968 f1605d fa7f5e fe9f6d febf84 fddea0 fcfdbf',
  inferno:
    '000004 0c0826 240c4f 420a68 5d126e 781c6d 932667 ae305c c73e4c dd513a ed6925 f8850f fca50a fac62d f2e661 fcffa4',
  plasma:
    '0d0887 330597 5002a2 6a00a8 8405a7 9c179e b12a90 c33d80 d35171 e16462 ed7953 f68f44 fca636 fec029 f9dc24 f0f921',
  cividis:
    '002051 022c65 14386d 2b446e 42506e 575c6e 696970 787573 868276 948f78 a49d78 b6ab73 caba6a e0c95d f2d950 fdea45',
  grey: '000000 ffffff',
  gray: '000000 ffffff',
  diverging: '053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f',
};

export type ColourMap = keyof typeof MAPS;

/** The Observable 10 palette, by Jeff Pettiross (ISC). */
const CATEGORIES = '4269d0 efb118 ff725c 6cc5b0 3ca951 ff8ab7 a463f2 97bbf5 9c6b4e 9498a0'.split(' ');

export function colourScale(name: string): ColourScale {
  checkChoice('colour map', name, Object.keys(MAPS));
  const stops = MAPS[name as ColourMap].split(' ');
  return stops.map((stop, i) => [Number((i / (stops.length - 1)).toFixed(4)), `#${stop}`]);
}

/** The colour of the nth series or cell type. */
export function categoryColour(index: number): string {
  return `#${CATEGORIES[index % CATEGORIES.length]}`;
}

/** A scale of flat bands, for the whole numbers from 0 when its range runs from -0.5 to their count less 0.5. */
export function bandedScale(colours: readonly string[]): ColourScale {
  return colours.flatMap((colour, i): ColourScale => [
    [i / colours.length, colour],
    [(i + 1) / colours.length, colour],
  ]);
}
