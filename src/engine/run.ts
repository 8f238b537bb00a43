import type { Engine } from './engine.js';
import type { Pending } from './in-turn.js';
import type { Observer } from './observer.js';
import { allocatingFor, explained } from './out-of-memory.js';

/** How the one who asked for a run keeps hold of it. */
export interface RunControl {
  /** Brackets each run, so that an interrupt can wait for `betweenSteps`. */
  running?(active: boolean): void;
  /** Called between steps. It delivers what the user did meanwhile, and throws to interrupt the run. */
  betweenSteps?(): void;
}

export interface Run {
  /** Without a number, all that are left of the model's. */
  readonly steps?: number;
  readonly signal?: AbortSignal;
  /** Beside the engine's own. */
  readonly observers: readonly Observer[];
  readonly control: RunControl;
}

/** The longest that a run keeps timers, signals and messages waiting, unless one step takes longer. */
const TURN_MILLISECONDS = 20;

/** Moves an idle engine on. */
export async function run(engine: Engine, { steps, signal, observers: added, control }: Run): Promise<void> {
  const observers = (): Observer[] => [...engine.observers, ...added];
  const from = engine.progress.mcs;
  // A script may move the end of a whole run.
  const end = (): number => (steps === undefined ? (engine.steering.model.steps ?? 0) : from + steps);

  engine.activity = 'betweenSteps';
  control.running?.(true);
  try {
    signal?.throwIfAborted();
    resume(engine);
    await stepping(engine, () => engine.prepare());
    if (end() > from) await stepping(engine, () => engine.world.potts.compile());
    for (const observer of observers()) await observer.begin?.({ from, to: Math.max(from, end()) });
    await stepUntil(engine, end, observers, control, signal);
    if (engine.progress.stopRequested || steps === undefined) await stepping(engine, () => finish(engine));
  } finally {
    engine.activity = 'idle';
    control.running?.(false);
    for (const observer of observers()) await observer.end?.(engine.progress.mcs);
  }
}

/** Takes up what a snapshot could not bring along. */
function resume({ addedEnergies, participants }: Engine): void {
  for (const [name, energy] of addedEnergies) {
    if (energy) continue;
    const fix = `call addEnergy again (a steppable does so in restoreState), or removeEnergy('${name}') to do without`;
    throw new Error(`the energy ${name} is code, which a snapshot or a fork cannot hold; ${fix}`);
  }
  for (const one of participants) one.resume?.();
}

async function stepUntil(
  engine: Engine,
  end: () => number,
  observers: () => Observer[],
  control: RunControl,
  signal?: AbortSignal,
): Promise<void> {
  const { progress } = engine;
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  while (progress.mcs < end() && !(progress.stopRequested && progress.stage === 'between')) {
    if (performance.now() > turnEnds) {
      await nextTurn();
      turnEnds = performance.now() + TURN_MILLISECONDS;
    }
    control.betweenSteps?.();
    signal?.throwIfAborted();
    engine.activity = 'stepping';
    try {
      const pending = engine.step();
      if (pending) await pending;
    } catch (cause) {
      throw explained(cause, engine.steering.model);
    }
    engine.activity = 'betweenSteps';
    for (const observer of observers()) {
      if (observer.observe && progress.mcs % (observer.every ?? 1) === 0) await observer.observe(progress.mcs);
    }
  }
}

async function stepping(engine: Engine, work: () => Pending): Promise<void> {
  engine.activity = 'stepping';
  await allocatingFor(engine.steering.model, work);
  engine.activity = 'betweenSteps';
}

async function finish({ progress, participants, warn }: Engine): Promise<void> {
  if (progress.finishedAt === progress.mcs && !progress.stopRequested) {
    warn(`the run has finished, at step ${progress.mcs}; to go on, give a number of steps, as in run(100)`);
    return;
  }
  for (const one of participants) await one.finish?.(progress.stopRequested);
  progress.stopRequested = false;
  progress.finishedAt = progress.mcs;
}

/** A timer waits a millisecond or more, so Node's quicker way is taken where there is one. */
function nextTurn(): Promise<void> {
  const schedule = (globalThis as { setImmediate?: (then: () => void) => unknown }).setImmediate ?? setTimeout;
  return new Promise((resolve) => void schedule(resolve));
}
