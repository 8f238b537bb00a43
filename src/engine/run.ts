import { check, isRecord, SIGNAL, wholeNumber, type OptionRules } from '../model/checks.js';
import type { Engine } from './engine.js';
import { frontEnd } from '../scripting/front-end.js';
import type { Observer } from './observer.js';
import { allocatingFor } from './out-of-memory.js';
import { LIVE, liveObservers, type Live } from '../scripting/pictures/live.js';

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

export const RUN_OPTIONS: OptionRules<RunOptions> = {
  live: LIVE,
  signal: SIGNAL,
  observers: ['a list of observers', (value) => Array.isArray(value)],
  nonFinite: ["'stop' or 'continue'", (value) => value === 'stop' || value === 'continue'],
};

/** The longest that a run keeps timers, signals and messages waiting, unless one step takes longer. */
const TURN_MILLISECONDS = 20;

/** Takes a number of steps, or else all that are left of the model's. */
export async function run(engine: Engine, steps: number | undefined, options: RunOptions): Promise<void> {
  if (steps !== undefined) check('the number of steps', steps, wholeNumber(0));
  options.observers?.forEach(checkObserver);
  if (engine.activity !== 'idle') throw new Error('this simulation is running already; await that run first');
  const pictures = liveObservers(engine, options.live);
  const observers = (): Observer[] => [...engine.observers, ...(options.observers ?? []), ...pictures];
  const from = engine.progress.mcs;
  // A script may move the end of a whole run.
  const end = (): number => (steps === undefined ? (engine.steering.model.steps ?? 0) : from + steps);

  engine.watch.stops = options.nonFinite !== 'continue';
  engine.activity = 'betweenSteps';
  frontEnd().running?.(true);
  try {
    options.signal?.throwIfAborted();
    resume(engine);
    await stepping(engine, () => engine.prepare());
    for (const observer of observers()) await observer.begin?.({ from, to: Math.max(from, end()) });
    await stepUntil(engine, end, observers, options.signal);
    if (engine.progress.stopRequested || steps === undefined) await stepping(engine, () => finish(engine));
  } finally {
    engine.activity = 'idle';
    frontEnd().running?.(false);
    for (const observer of observers()) await observer.end?.(engine.progress.mcs);
  }
}

/** Takes up what a snapshot could not bring along. */
function resume({ addedEnergies, steppables, steeringParams }: Engine): void {
  for (const [name, energy] of addedEnergies) {
    if (energy) continue;
    const fix = `call addEnergy again (a steppable does so in restoreState), or removeEnergy('${name}') to do without`;
    throw new Error(`the energy ${name} is code, which a snapshot or a fork cannot hold; ${fix}`);
  }
  steppables.dropUnclaimed();
  steeringParams.showRestored();
}

export function checkObserver(observer: Observer): void {
  const hasHook = (value: unknown): boolean => isRecord(value) && Boolean(value.begin ?? value.observe ?? value.end);
  check('an observer', observer, ['an object with begin, observe or end', hasHook]);
  check("an observer's every", observer.every ?? 1, wholeNumber(1));
}

async function stepUntil(
  engine: Engine,
  end: () => number,
  observers: () => Observer[],
  signal?: AbortSignal,
): Promise<void> {
  const { progress } = engine;
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  while (progress.mcs < end() && !(progress.stopRequested && progress.stage === 'between')) {
    if (performance.now() > turnEnds) {
      await nextTurn();
      turnEnds = performance.now() + TURN_MILLISECONDS;
    }
    frontEnd().betweenSteps?.();
    signal?.throwIfAborted();
    await stepping(engine, () => engine.step());
    for (const observer of observers()) {
      if (progress.mcs % (observer.every ?? 1) === 0) await observer.observe?.(progress.mcs);
    }
  }
}

async function stepping(engine: Engine, work: () => Promise<void>): Promise<void> {
  engine.activity = 'stepping';
  await allocatingFor(engine.steering.model, work);
  engine.activity = 'betweenSteps';
}

async function finish({ progress, steppables, warn }: Engine): Promise<void> {
  if (progress.finishedAt === progress.mcs && !progress.stopRequested) {
    warn(`the run has finished, at step ${progress.mcs}; to go on, give a number of steps, as in run(100)`);
    return;
  }
  await steppables.callAll(progress.stopRequested ? 'onStop' : 'finish');
  progress.stopRequested = false;
  progress.finishedAt = progress.mcs;
}

/** A timer waits a millisecond or more, so Node's quicker way is taken where there is one. */
function nextTurn(): Promise<void> {
  const schedule = (globalThis as { setImmediate?: (then: () => void) => unknown }).setImmediate ?? setTimeout;
  return new Promise((resolve) => void schedule(resolve));
}
