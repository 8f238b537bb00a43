import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { firefox } from 'playwright-core';

const NAMES = ['firefox-esr', 'firefox', 'firefox.exe'];
const USUAL_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

/** An ordinary Firefox, driven by WebDriver BiDi: the one that FICKLAB_FIREFOX names, else the first on the PATH. */
export function launchFirefox(options) {
  const { FICKLAB_FIREFOX: chosen, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = (chosen ? [chosen] : [...onPath, ...USUAL_PLACES]).find((path) => existsSync(path));
  if (executablePath) return firefox.launch({ channel: 'moz-firefox', executablePath, ...options });
  throw new Error(
    `the browser tests need Firefox, and there is none ${chosen ? `at ${chosen}` : 'on the PATH'}; ` +
      'install it (on Debian: apt-get install firefox-esr), or set FICKLAB_FIREFOX to its path',
  );
}
