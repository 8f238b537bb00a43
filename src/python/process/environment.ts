import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isClone, PACKAGE_ROOT, userDataFolder } from '../../host/node/folders.js';
import { whileLocked } from './lock.js';

export const LAB_REQUIREMENTS = join(PACKAGE_ROOT, 'kernelspec', 'requirements.txt');
export const SITE_REQUIREMENTS = join(PACKAGE_ROOT, 'kernelspec', 'site-requirements.txt');

const SYSTEM_PYTHONS = ['python3', 'python', 'py'];
const PRINT_VERSIONS = 'import sys, importlib.metadata as m; print(*map(m.version, sys.argv[1:]))';

interface Requirement {
  readonly name: string;
  readonly least: string;
}

/**
 * A Python that has what the requirements files list. If there is none, this makes a private virtual environment and
 * says so. It never installs into the system's Python. `FICKLAB_VENV` names the environment to use or make.
 */
export function pythonWith(requirementFiles: readonly string[]): string {
  const requirements = requirementFiles.flatMap(readRequirements);
  const candidates = [environment().python, ...(process.env.FICKLAB_VENV ? [] : SYSTEM_PYTHONS)];
  const ready = candidates.find((candidate) => satisfies(candidate, requirements));
  if (ready) return ready;
  if (!environmentExists()) systemPython('JupyterLab');
  const names = requirements.map(({ name }) => name);
  return installPackages(
    names,
    requirementFiles.flatMap((file) => ['-r', file]),
  );
}

export function environmentExists(): boolean {
  return existsSync(environment().python);
}

/** The Python of the private environment, which is made if there is none. */
export function ownPython(): string {
  const { folder, python } = environment();
  const isWhole = (): boolean => existsSync(python) && existsSync(join(folder, 'package.json'));
  if (!isWhole()) whileLocked(folder, () => isWhole() || createEnvironment(folder));
  return python;
}

/** Installs into the private environment, says so, and gives its Python. `words` are pip's. */
export function installPackages(names: readonly string[], words: readonly string[]): string {
  const { folder, python } = environment();
  console.error(
    `ficklab: installing ${names.join(', ')} in a private virtual environment, ${folder}. This happens once.`,
  );
  whileLocked(folder, () => {
    if (outputOf(python, ['--version']) === undefined) createEnvironment(folder);
    runPip(names.join(', '), words);
  });
  return python;
}

function environment(): { folder: string; python: string } {
  const chosen = process.env.FICKLAB_VENV;
  const folder = resolve(chosen || (isClone() ? join(PACKAGE_ROOT, '.venv') : join(userDataFolder('ficklab'), 'venv')));
  return {
    folder,
    python: join(folder, ...(process.platform === 'win32' ? ['Scripts', 'python.exe'] : ['bin', 'python'])),
  };
}

function runPip(names: string, words: readonly string[]): void {
  const { folder, python } = environment();
  // Debian's Python makes environments without pip, but its own pip can fill them.
  const pip = outputOf(python, ['-m', 'pip', '--version'])
    ? [python, '-m', 'pip']
    : [systemPython(), '-m', 'pip', '--python', python];
  // Clusters often set pip to install for the user, which it refuses to do in an environment.
  const install = ['install', '--quiet', '--no-user', '--disable-pip-version-check', ...words];
  if (
    spawnSync(pip[0], [...pip.slice(1), ...install], { stdio: ['ignore', 2, 2], env: toolEnvironment() }).status === 0
  )
    return;
  throw new Error(
    `pip could not install ${names}; check the network and try again. If pip itself is missing, install it ` +
      `(on Debian and Ubuntu, the package python3-venv) and delete ${folder}`,
  );
}

/** The first Python on the PATH that is new enough for JupyterLab and for projects. */
export function systemPython(user = 'this'): string {
  const python = SYSTEM_PYTHONS.find(
    (name) => outputOf(name, ['-c', 'import sys; print(sys.version_info >= (3, 9))']) === 'True',
  );
  if (python) return python;
  throw new Error(`${user} needs Python 3.9 or later, and there is none on the PATH; install it from python.org`);
}

/** What a program prints, if it runs and succeeds. */
export function outputOf(program: string, words: readonly string[]): string | undefined {
  const { status, stdout } = spawnSync(program, words, { encoding: 'utf8', env: toolEnvironment() });
  return status === 0 ? stdout.trim() : undefined;
}

/** Python would otherwise import a project's own `random.py` or `csv.py`, in the working folder, into pip and venv. */
function toolEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, PYTHONSAFEPATH: '1' };
}

function createEnvironment(folder: string): void {
  const python = systemPython();
  removeDeadLinks(dirname(environment().python));
  const made = [[], ['--without-pip']].some(
    (flags) => outputOf(python, ['-m', 'venv', ...flags, folder]) !== undefined,
  );
  if (!made)
    throw new Error(`${python} -m venv could not make ${folder}; set FICKLAB_VENV to a folder that you can write in`);
  // JupyterLab runs CommonJS scripts of its own, which a clone's package.json would make Node read as ES modules.
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) writeFileSync(manifest, '{ "type": "commonjs" }\n');
}

/** An upgrade of Python leaves the environment's links to it dangling, and venv would keep them. */
function removeDeadLinks(folder: string): void {
  const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  for (const path of paths.filter((each) => !existsSync(each))) unlinkSync(path);
}

function readRequirements(file: string): Requirement[] {
  const lines = readFileSync(file, 'utf8').matchAll(/^([\w.-]+)(?:>=([\d.]+))?/gm);
  return [...lines].map(([, name, least = '0']) => ({ name, least }));
}

function satisfies(python: string, requirements: readonly Requirement[]): boolean {
  const versions = outputOf(python, ['-c', PRINT_VERSIONS, ...requirements.map(({ name }) => name)])?.split(' ');
  return (
    versions?.every((version, i) => version.localeCompare(requirements[i].least, 'en', { numeric: true }) >= 0) ?? false
  );
}
