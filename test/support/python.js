import { fileURLToPath } from 'node:url';
import { LAB_REQUIREMENTS, pythonWith, SITE_REQUIREMENTS } from '../../dist/python/process/environment.js';

let found;

/** The path of a Python with JupyterLab, JupyterLite and all of test/requirements.txt. The first call installs what is missing. */
export function python() {
  return (found ??= pythonWith([
    LAB_REQUIREMENTS,
    SITE_REQUIREMENTS,
    fileURLToPath(new URL('../requirements.txt', import.meta.url)),
  ]));
}
