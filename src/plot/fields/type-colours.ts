import { checkChoice } from '../../model/checks.js';
import { fade } from '../colour/colour.js';
import { categoryColour } from '../colour/maps.js';
import type { CellMap, CellPlotOptions } from './subject.js';

export type TypeColours = ReadonlyMap<number, { readonly name: string; readonly colour: string }>;

/** The name and colour of each type, by its id. */
export function typeColours({ typeNames }: CellMap, colors: CellPlotOptions['colors'] = {}): TypeColours {
  if (typeof colors !== 'object') throw new TypeError("give the colours of cells by type, as in { Amoeba: 'red' }");
  const chosen = new Map(Object.entries(colors));
  for (const name of chosen.keys()) checkChoice('cell type', name, [...typeNames.values()]);
  return new Map(
    [...typeNames].map(([id, name], index) => [
      id,
      { name, colour: fade(chosen.get(name) ?? categoryColour(index), 1) },
    ]),
  );
}
