import { check, wholeNumber } from '../../model/checks.js';
import { ENGINE, LatticeApi } from '../api/lattice-api.js';
import type { Engine } from '../../engine/engine.js';
import { fulfilRequests } from './deferred.js';
import { ourMember, pythonSpelling } from './python-spellings.js';
import { ScriptError } from './script-error.js';
import { SecretionBasePy, SteppableBasePy } from './steppable.js';

/** A steppable, or its class if the constructor needs no arguments. */
export type Steppable = SteppableBasePy | (new () => SteppableBasePy);

export function isSteppable(value: unknown): value is Steppable {
  return (typeof value === 'function' ? value.prototype : value) instanceof SteppableBasePy;
}

export interface Registration {
  readonly name: string;
  readonly steppable: SteppableBasePy;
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

type Hook = 'addSteeringPanel' | 'start' | 'step' | 'finish' | 'onStop' | 'processSteeringPanelData';

/** A simulation's steppables, called in CompuCell3D's order. */
export class Steppables {
  /** Those that run before the sweep come first; within each group they are in order of registration. */
  registered: readonly Registration[] = [];
  unclaimed: SavedRegistration[] = [];

  constructor(private readonly engine: Engine) {}

  /** They take the place of any that were registered earlier under the same class name. */
  register(given: readonly Steppable[]): void {
    const steppables = given.map((one) => this.checked(one));
    const replaced = this.registered.filter(({ steppable }) => steppables.some((one) => sameClass(one, steppable)));
    const next = [...this.registered];
    for (const steppable of steppables) {
      const index = replaced.findIndex((old) => sameClass(steppable, old.steppable));
      const [old] = index < 0 ? [] : replaced.splice(index, 1);
      const registration = old?.steppable === steppable ? old : this.attach(steppable, old?.lastStep);
      next[old ? next.indexOf(old) : next.length] = registration;
    }
    const kept = next.filter((one) => !replaced.includes(one));
    this.registered = [...kept.filter(runsBeforeSweep), ...kept.filter((one) => !runsBeforeSweep(one))];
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
  async start(): Promise<void> {
    for (let next; (next = this.registered.find(({ started }) => !started)); next.started = true) {
      await this.call(next, 'addSteeringPanel');
      await this.call(next, 'start');
      this.engine.world.fields.refillTracked();
    }
  }

  /** Takes the present step with one of the two groups. */
  async step(beforeSweep: boolean): Promise<void> {
    const { mcs } = this.engine.progress;
    for (const one of this.registered) {
      if (runsBeforeSweep(one) !== beforeSweep || !one.started || one.lastStep === mcs) continue;
      if (mcs % one.steppable.frequency === 0) await this.call(one, 'step');
      one.lastStep = mcs;
    }
  }

  async callAll(hook: Hook): Promise<void> {
    for (const one of this.registered) if (one.started) await this.call(one, hook);
  }

  private async call({ name, steppable }: Registration, hook: Hook): Promise<void> {
    const { mcs } = this.engine.progress;
    try {
      await (hook === 'step' ? steppable.step(mcs) : steppable[hook]());
    } catch (cause) {
      throw new ScriptError(name, hook, mcs, cause);
    }
  }

  private attach(steppable: SteppableBasePy, lastStep = -1): Registration {
    const name = nameOf(steppable);
    steppable[ENGINE] = this.engine;
    fulfilRequests(
      steppable,
      this.engine,
      this.unclaimed.some((saved) => saved.name === name),
    );
    const constructed = new Map(Object.entries(steppable).filter(([, value]) => typeof value !== 'object'));
    const saved = this.claim(name, steppable);
    return { name, steppable, constructed, started: saved?.started ?? false, lastStep: saved?.lastStep ?? lastStep };
  }

  private claim(name: string, steppable: SteppableBasePy): SavedRegistration | undefined {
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

  private checked(given: Steppable): SteppableBasePy {
    check('what is registered', given, ['a SteppableBasePy or a SecretionBasePy, or such a class', isSteppable]);
    const steppable = typeof given === 'function' ? new given() : given;
    const name = nameOf(steppable);
    if ((LatticeApi.engineOf(steppable) ?? this.engine) !== this.engine) {
      throw new TypeError(`this ${name} belongs to another simulation; register a new one, as in new ${name}()`);
    }
    if (!steppable.saveState !== !steppable.restoreState) {
      throw new TypeError(`${name} has only one of saveState and restoreState; define both or neither`);
    }
    check(`the frequency of ${name}`, steppable.frequency, wholeNumber(1));
    refusePythonHooks(steppable);
    return steppable;
  }
}

function runsBeforeSweep({ steppable }: Registration): boolean {
  return steppable instanceof SecretionBasePy;
}

function nameOf(steppable: SteppableBasePy): string {
  return steppable.constructor.name || '(unnamed steppable)';
}

/** Classes with no name can be told apart only by their text. */
function sameClass({ constructor: a }: SteppableBasePy, { constructor: b }: SteppableBasePy): boolean {
  return a.name === b.name && (a.name !== '' || String(a) === String(b));
}

const PYTHON_HOOKS = ['on_stop', 'update_attributes', 'add_steering_panel', 'process_steering_panel_data'];

/** A hook under its Python name would never be called. */
function refusePythonHooks(steppable: SteppableBasePy): void {
  const name = nameOf(steppable);
  if ('__init__' in steppable) throw new TypeError(`${name}: ${pythonSpelling('__init__', 'constructor')}`);
  for (const hook of PYTHON_HOOKS) {
    const ours = hook in steppable && ourMember(hook, steppable);
    if (ours) throw new TypeError(`${name}: ${pythonSpelling(hook, ours)}`);
  }
}
