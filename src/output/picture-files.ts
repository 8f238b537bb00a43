import { drawing } from '#figures';
import { join } from '../host/files/paths.js';
import type { Figure } from '../plot/figure/figure.js';
import { htmlPage, plotlyScript } from '../plot/html.js';
import { subjectsOf, worldPicture } from '../scripting/pictures/subjects.js';
import type { ScriptWorld } from '../scripting/world.js';
import { fileNames } from './file-names.js';
import { writeWhole } from '../host/files/whole-file.js';

export const PICTURE_FOLDER = 'pictures';
export const PICTURE_PAGE = 'pictures.html';

/** Writes an image of each field, of the cells and of each plot window. Of a 3D lattice it shows the middle slice. */
export function writePngs(world: ScriptWorld, folder: string): void {
  const figures = figuresOf(world, drawing.middleSlice(world.grid));
  for (const [name, stem] of fileNames(figures.keys()))
    figures.get(name)!.save(`${join(folder, PICTURE_FOLDER, stem)}.png`);
}

/** Writes the same figures as one interactive page. */
export function writePage(world: ScriptWorld, folder: string): void {
  const body = [...figuresOf(world, {}).values()].map((figure) => figure.embedded()).join('');
  writeWhole(join(folder, PICTURE_PAGE), [htmlPage(`Step ${world.stepsDone()}`, plotlyScript() + body)]);
}

function figuresOf(world: ScriptWorld, options: { at?: number }): Map<string, Figure> {
  const figures = new Map(subjectsOf(world).map((name) => [name, worldPicture(world, name, options)]));
  for (const [title, window] of world.plotWindows)
    figures.set(figures.has(title) ? `${title} (plot)` : title, window.plot());
  return figures;
}
