import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Whether the user has chosen a dark theme in JupyterLab. No message tells a kernel, but Lab saves the choice at once. */
export function labIsDark(env: NodeJS.ProcessEnv = process.env): boolean {
  // Only a server sets this, so a notebook that is run for publication stays light.
  if (env.JPY_SESSION_NAME === undefined) return false;
  const config = env.JUPYTER_CONFIG_DIR ?? join(homedir(), '.jupyter');
  const folder = env.JUPYTERLAB_SETTINGS_DIR ?? join(config, 'lab', 'user-settings');
  try {
    const json5 = readFileSync(join(folder, '@jupyterlab', 'apputils-extension', 'themes.jupyterlab-settings'), 'utf8');
    return /"theme"\s*:\s*"[^"]*(dark|night)/i.test(json5.replace(/\/\/.*/g, ''));
  } catch {
    // There is no file until a theme has been chosen.
    return false;
  }
}
