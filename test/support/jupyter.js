import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { startLab } from '../../dist/jupyter/lab.js';
import { FRONT_PAGE, manualFiles } from '../../dist/notebooks/manual.js';
import { python } from './python.js';
import { scratchFolder } from './scratch-folder.js';
import { until } from './until.js';

/** An environment in which Jupyter neither reads nor writes the user's own settings. */
export function jupyterEnvironment(token = randomUUID()) {
  const home = scratchFolder();
  const folders = ['JUPYTER_CONFIG_DIR', 'JUPYTER_DATA_DIR', 'JUPYTER_RUNTIME_DIR', 'IPYTHONDIR'];
  return {
    ...process.env,
    ...Object.fromEntries(folders.map((name) => [name, join(home, name)])),
    JUPYTER_TOKEN: token,
  };
}

/** The address of a starting server, ending in a slash, once it answers. Jupyter prints it before it listens. */
export async function addressOf(server) {
  const address = await printedAddress(server);
  await until(() =>
    fetch(`${address}api`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );
  return address;
}

function printedAddress(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    server.on('close', () => reject(new Error(`Jupyter ended before it was ready:\n${log}`)));
    server.stderr.on('data', (text) => {
      const [address] = /http:\/\/127\.0\.0\.1:[1-9]\d*\//.exec((log += text)) ?? [];
      if (address) resolve(address);
    });
  });
}

/** Starts a real Jupyter server with the kernel, on a free port of loopback. Gives `{ url, token, server, stop }`. */
export async function startJupyter({ folder = scratchFolder(), token = randomUUID(), settings = {} } = {}) {
  const flags = ['--no-browser', '--port=0', '--LabApp.expose_app_in_browser=True'];
  if (token === '') flags.push('--IdentityProvider.token=');
  const overrides = scratchFolder({ 'labconfig/default_setting_overrides.json': JSON.stringify(settings) });
  const env = { ...jupyterEnvironment(token), JUPYTER_CONFIG_PATH: overrides };
  const manual = { files: manualFiles(() => undefined), frontPage: FRONT_PAGE };
  const server = startLab({ python: python(), folder, flags, manual, env, stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(server, 'exit');
  const stop = async (signal) => {
    server.kill(signal);
    await closed;
  };
  return { url: await addressOf(server), token, server, stop };
}
