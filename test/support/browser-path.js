import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The browser that the environment's `variable` names, else the first on the PATH or in its usual places. */
export function browserPath({ browser, variable, names, usualPlaces, debianPackage }) {
  const { [variable]: chosen, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = (chosen ? [chosen] : [...onPath, ...usualPlaces]).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `the browser tests need ${browser}, and there is none ${chosen ? `at ${chosen}` : 'on the PATH'}; ` +
      `install it (on Debian: apt-get install ${debianPackage}), or set ${variable} to its path`,
  );
}
