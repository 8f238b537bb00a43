// Runs ruff on all Python and mypy on the package, from an environment that has them.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { pythonWith } from '../dist/python/process/environment.js';

const python = pythonWith([fileURLToPath(new URL('lint-requirements.txt', import.meta.url))]);

for (const words of [['ruff', 'check'], ['ruff', 'format', '--check'], ['mypy']]) {
  if (spawnSync(python, ['-m', ...words], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
