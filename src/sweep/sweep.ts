import { host } from '#host';
import { check, checkOptions, listOf, NAME } from '../model/checks.js';
import { frontEnd } from '../scripting/front-end.js';
import { ProgressBar } from '../scripting/pictures/progress-bar.js';
import { SWEEP_OPTIONS, type SweepOptions } from './options.js';
import { warnOfPoints } from './results/summary.js';
import type { Sweep } from './results/sweep.js';

const ATTENTION_MILLISECONDS = 100;

/**
 * Runs a model for each combination of its parameters and each seed, in other processes. The model is the path of a
 * `.xml` or `.cc3d` file, or CC3DML text. A point that fails gets a row with its status and reason.
 *
 * @example
 * const study = await sweep('model.xml', { parameters: { D: [0.1, 0.2], k: { from: 0, to: 1, count: 5 } }, seeds: 3 });
 */
export async function sweep(model: string, options: SweepOptions = {}): Promise<Sweep> {
  check('the model', model, ['a path or CC3DML text', NAME[1]]);
  checkOptions(options, SWEEP_OPTIONS);
  const elsewhere = listOf(options.on).find((place) => place !== 'local');
  if (elsewhere && host.whyNoProgram) {
    throw new Error(host.whyNoProgram(`a sweep on ${elsewhere === 'slurm' ? 'Slurm' : 'a Jupyter server'}`));
  }
  if (options.out === undefined && listOf(options.on).includes('slurm')) {
    throw new TypeError("a sweep on Slurm needs the option out: a folder that the cluster's nodes share");
  }
  const [{ runSweep }, { Sweep }] = await Promise.all([import('./run-sweep.js'), import('./results/sweep.js')]);
  const display = frontEnd().display?.bind(frontEnd());
  const progress = display && new ProgressBar(display, 'point');
  const out = options.out ?? host.files.passingFolder();
  const results = await interruptibly(options.signal, (signal) =>
    runSweep(model, out, { ...options, signal }, progress),
  );
  warnOfPoints(results.entries);
  return new Sweep(results);
}

/** Turns a notebook's interrupt into an abort, so that the places are cleared before the cell ends. */
async function interruptibly<Result>(
  given: AbortSignal | undefined,
  task: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const interrupt = new AbortController();
  const attention = setInterval(() => {
    try {
      frontEnd().betweenSteps?.();
    } catch (error) {
      interrupt.abort(error);
    }
  }, ATTENTION_MILLISECONDS);
  frontEnd().running?.(true);
  try {
    return await task(given ? AbortSignal.any([given, interrupt.signal]) : interrupt.signal);
  } finally {
    clearInterval(attention);
    frontEnd().running?.(false);
  }
}
