import { check } from '../../model/checks.js';
import type { Engine } from '../../engine/engine.js';
import { inTurn, type Pending } from '../../engine/in-turn.js';
import { ScriptError } from './script-error.js';

type Hook = 'addSteeringPanel' | 'start' | 'step' | 'finish' | 'onStop' | 'processSteeringPanelData';

/** What is called of a steppable. `SteppableBasePy` says what each is for. */
export interface Hooks extends Record<Exclude<Hook, 'step'>, () => void | Promise<void>> {
  readonly frequency: number;
  step(mcs: number): void | Promise<void>;
  saveState?(): unknown;
  restoreState?(state: unknown): void;
}

/** The name of all classes that have none. They can be told apart only by their text. */
export const UNNAMED = '(unnamed steppable)';

export interface Entry {
  /** By this it is replaced, removed, found in a snapshot and named in an error. */
  readonly name: string;
  readonly steppable: Hooks;
  readonly beforeSweep: boolean;
}

export interface Registration extends Entry {
  /** Its members that are not objects, as they were on registration. */
  readonly constructed: ReadonlyMap<string, unknown>;
  started: boolean;
  /** The last step that it has taken, so that a step which failed half way is not taken twice. */
  lastStep: number;
}

/** What a snapshot holds for a steppable that is yet to be registered again. */
export interface SavedRegistration extends Pick<Registration, 'name' | 'started' | 'lastStep'> {
  readonly state: unknown;
}

/** A simulation's steppables, called in CompuCell3D's order. */
export class Steppables {
  /** Those that run before the sweep come first; within each group they are in order of registration. */
  registered: readonly Registration[] = [];
  unclaimed: SavedRegistration[] = [];

  constructor(
    private readonly engine: Engine,
    /** `restored` says that a snapshot holds this steppable's state. */
    private readonly attach: (steppable: Hooks, restored: boolean) => void,
  ) {}

  /** They take the place of any that were registered earlier under the same name. */
  register(entries: readonly Entry[]): void {
    const replaced = this.registered.filter((old) => entries.some((entry) => sameClass(entry, old)));
    const next = [...this.registered];
    for (const entry of entries) {
      const index = replaced.findIndex((old) => sameClass(entry, old));
      const [old] = index < 0 ? [] : replaced.splice(index, 1);
      const registration = old?.steppable === entry.steppable ? old : this.enrol(entry, old?.lastStep);
      next[old ? next.indexOf(old) : next.length] = registration;
    }
    const kept = next.filter((one) => !replaced.includes(one));
    this.registered = [...kept.filter((one) => one.beforeSweep), ...kept.filter((one) => !one.beforeSweep)];
  }

  unregister(name: string): void {
    const names = this.registered.map((one) => one.name);
    check('the steppable to remove', name, [
      `one of [${names.join(', ')}]`,
      (value) => names.includes(value as string),
    ]);
    this.registered = this.registered.filter((one) => one.name !== name);
  }

  /** Once a restored simulation moves, what it held for steppables that were not registered again is out of date. */
  dropUnclaimed(): void {
    for (const { name } of this.unclaimed.splice(0)) {
      this.engine.warn(`the snapshot was made with the steppable ${name}; to keep it, register it again before run`);
    }
  }

  /** Gives the registered steppables the states that have been restored for them. */
  reclaim(): void {
    for (const { name, steppable } of this.registered) this.claim(name, steppable);
  }

  /** Starts those that have not started. */
  start(): Pending {
    const next = this.registered.find(({ started }) => !started);
    return next && this.startOne(next).then(() => this.start());
  }

  /** Takes the present step with one of the two groups. */
  step(beforeSweep: boolean): Pending {
    const { mcs } = this.engine.progress;
    return inTurn(this.registered, (one): Pending => {
      if (!isWaiting(one, beforeSweep, mcs)) return;
      if (isDue(one, mcs)) return this.call(one, 'step');
      one.lastStep = mcs;
    });
  }

  /** Those of one group that have yet to be called in the present step, or are being called. */
  due(beforeSweep: boolean): Registration[] {
    const { mcs } = this.engine.progress;
    return this.registered.filter((one) => isWaiting(one, beforeSweep, mcs) && isDue(one, mcs));
  }

  async callAll(hook: Hook): Promise<void> {
    for (const one of this.registered) if (one.started) await this.call(one, hook);
  }

  private async startOne(one: Registration): Promise<void> {
    await this.call(one, 'addSteeringPanel');
    await this.call(one, 'start');
    this.engine.world.fields.refillTracked();
    one.started = true;
  }

  private async call(one: Registration, hook: Hook): Promise<void> {
    const { mcs } = this.engine.progress;
    try {
      await (hook === 'step' ? one.steppable.step(mcs) : one.steppable[hook]());
    } catch (cause) {
      throw new ScriptError(one.name, hook, mcs, cause);
    }
    if (hook === 'step') one.lastStep = mcs;
  }

  private enrol({ name, steppable, beforeSweep }: Entry, lastStep = -1): Registration {
    this.attach(
      steppable,
      this.unclaimed.some((saved) => saved.name === name),
    );
    const constructed = new Map(Object.entries(steppable).filter(([, value]) => typeof value !== 'object'));
    const saved = this.claim(name, steppable);
    return {
      name,
      steppable,
      beforeSweep,
      constructed,
      started: saved?.started ?? false,
      lastStep: saved?.lastStep ?? lastStep,
    };
  }

  private claim(name: string, steppable: Hooks): SavedRegistration | undefined {
    const saved = this.unclaimed.find((one) => one.name === name);
    if (!saved) return undefined;
    try {
      if (steppable.restoreState) steppable.restoreState(saved.state);
      else Object.assign(steppable, saved.state);
    } catch (cause) {
      throw new ScriptError(name, 'restoreState', this.engine.progress.mcs, cause);
    }
    this.unclaimed = this.unclaimed.filter((one) => one !== saved);
    return saved;
  }
}

function isWaiting(one: Registration, beforeSweep: boolean, mcs: number): boolean {
  return one.beforeSweep === beforeSweep && one.started && one.lastStep !== mcs;
}

function isDue({ steppable }: Registration, mcs: number): boolean {
  return mcs % steppable.frequency === 0;
}

function sameClass(a: Entry, b: Entry): boolean {
  return (
    a.name === b.name && (a.name !== UNNAMED || String(a.steppable.constructor) === String(b.steppable.constructor))
  );
}
