import type { Observer } from '../engine/observer.js';
import { run as runEngine } from '../engine/run.js';
import { check, checkOptions, isRecord, SIGNAL, wholeNumber, type OptionRules } from '../model/checks.js';
import type { Context } from './context.js';
import { frontEnd } from './front-end.js';
import { LIVE, liveObservers, type Live } from './pictures/live.js';
import { rounded } from './whole-counts.js';

export interface RunOptions {
  /** In a notebook, shows a progress bar and a moving picture: of a named field, of several, or with `true` of all. */
  live?: Live;
  /** Aborting stops the run between two steps and rejects its promise. The next `run` carries on from there. */
  signal?: AbortSignal;
  /** Observers for this run alone. */
  observers?: readonly Observer[];
  /** At a value that is not finite, `'stop'` (the default) throws a DivergenceError, and `'continue'` warns once. */
  nonFinite?: 'stop' | 'continue';
}

const RUN_OPTIONS: OptionRules<RunOptions> = {
  live: LIVE,
  signal: SIGNAL,
  observers: ['a list of observers', (value) => Array.isArray(value)],
  nonFinite: ["'stop' or 'continue'", (value) => value === 'stop' || value === 'continue'],
};

/** Takes a number of steps, or else all that are left of the model's. */
export async function run(context: Context, given: number | undefined, options: RunOptions): Promise<void> {
  const { engine, watch } = context;
  checkOptions(options, RUN_OPTIONS);
  const time = engine.settings.scale?.time;
  const steps = time && given ? rounded(given, 'step', time, engine.warn) : given;
  if (steps !== undefined) check('the number of steps', steps, wholeNumber(0));
  options.observers?.forEach(checkObserver);
  if (engine.activity !== 'idle') throw new Error('this simulation is running already; await that run first');
  if (context.guest?.beforeRun) await readied(context, options.signal);
  const observers = [...(options.observers ?? []), ...liveObservers(engine, options.live)];
  watch.stops = options.nonFinite !== 'continue';
  await runEngine(engine, { steps, signal: options.signal, observers, control: frontEnd() });
}

/** Starting a guest takes time, in which no other run may begin. */
async function readied({ engine, guest }: Context, signal?: AbortSignal): Promise<void> {
  engine.activity = 'stepping';
  await guest!.beforeRun!(signal).finally(() => (engine.activity = 'idle'));
}

export function checkObserver(observer: Observer): void {
  const hasHook = (value: unknown): boolean => isRecord(value) && Boolean(value.begin ?? value.observe ?? value.end);
  check('an observer', observer, ['an object with begin, observe or end', hasHook]);
  check("an observer's every", observer.every ?? 1, wholeNumber(1));
}
