import { fileURLToPath } from 'node:url';
import { LAB_REQUIREMENTS, pythonWith } from '../../dist/python/process/environment.js';

let found;

/** The path of a Python with JupyterLab and all of test/requirements.txt. The first call installs what is missing. */
export function python() {
  return (found ??= pythonWith([LAB_REQUIREMENTS, fileURLToPath(new URL('../requirements.txt', import.meta.url))]));
}
