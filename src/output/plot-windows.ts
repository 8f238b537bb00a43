import { join } from '../host/files/paths.js';
import type { ScriptWorld } from '../scripting/world.js';
import { fileNames } from './file-names.js';

/** Writes each plot window as a picture and as CSV, named after its title. */
export function writePlotWindows({ plotWindows }: ScriptWorld, folder: string): void {
  for (const [title, name] of fileNames(plotWindows.keys())) {
    const window = plotWindows.get(title)!;
    window.savePlotAsData(join(folder, `${name}.csv`));
    window.savePlotAsPng(join(folder, `${name}.png`));
  }
}
