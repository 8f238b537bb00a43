import { listOf } from '../../model/checks.js';
import { refusal } from '../../project/refused-error.js';
import type { SweepOptions } from '../options.js';
import type { SweepFolder } from '../results/sweep-folder.js';
import { localPlace } from './local.js';
import type { Place } from './place.js';
import { tokenFor } from './tokens.js';

const SLURM_OPTIONS = ['partition', 'time', 'memory', 'detach'] as const;

/** The places that the options name. */
export async function placesOf(options: SweepOptions, folder: SweepFolder): Promise<Place[]> {
  const names = listOf(options.on ?? 'local');
  if (new Set(names).size < names.length) throw refusal('--on names one place twice; give each once');
  if (names.includes('slurm')) {
    if (names.length > 1) throw refusal('--on slurm takes all the points; leave out the other --on');
    return [(await import('./slurm/place.js')).slurmPlace(options, folder)];
  }
  const misplaced = SLURM_OPTIONS.find((name) => options[name]);
  if (misplaced) {
    const fix = misplaced === 'time' ? 'use --time-limit' : 'leave it out';
    throw refusal(`--${misplaced} is for Slurm; add --on slurm, or ${fix}`);
  }
  const places = names.includes('local') ? [localPlace(options.jobs)] : [];
  const addresses = names.filter((name) => name !== 'local').map(serverAddress);
  if (addresses.length === 0) return places;
  const { jupyterPlace } = await import('./jupyter/place.js');
  return [...places, ...addresses.map((url, index) => jupyterPlace(url.href, tokenFor(url, index + 1), options.jobs))];
}

/** No message repeats the text, since a token may have been pasted into it. */
function serverAddress(text: string): URL {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url)
    throw refusal("--on takes local, slurm, or a Jupyter server's address that starts with http:// or https://");
  if (url.search || url.hash || url.username || url.password) {
    throw refusal("a server's address must end with its path and hold no token; put the token in JUPYTER_TOKEN");
  }
  return url;
}
