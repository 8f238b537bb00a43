// Makes a fresh clone ready: installs the dependencies if any is missing, then builds. It has to run before either
// exists, so it is plain JavaScript and uses only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = join(root, 'node_modules');
const { dependencies, devDependencies, engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function fail(message) {
  console.error(`ficklab: error: ${message}`);
  process.exit(1);
}

function runScript(script, ...words) {
  const { status } = spawnSync(process.execPath, [script, ...words], { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const leastNode = engines.node.replace('>=', '');
if (process.versions.node.localeCompare(leastNode, 'en', { numeric: true }) < 0) {
  fail(`this is Node ${process.versions.node}; install Node ${leastNode} or later`);
}

// To build a git URL for a global install, npm links its passing clone in the package's place, and then deletes it.
const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (isFromGit && isGlobal === 'true' && copies !== 'true') {
  fail('npm cannot install a git URL globally by default; add --install-links to the same command');
}

if (Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(join(modules, name)))) {
  const npm = process.env.npm_execpath ?? fail('the dependencies are missing; run this as "npm start" or "npm test"');
  console.error('ficklab: installing the dependencies. This happens once.');
  // npm hands its own flags down, and it also calls this as the script `prepare`, which must not run again.
  const flags = ['--global=false', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund'];
  runScript(npm, existsSync(modules) ? 'install' : 'ci', ...flags);
}

runScript(join(modules, 'typescript', 'bin', 'tsc'));
