import { check, wholeNumber } from '../model/checks.js';
import type { Context } from '../scripting/context.js';
import type { Entry, Hooks } from '../scripting/steppables/steppables.js';

/** A Python steppable, as its process describes it. */
export interface Described {
  /** What the process knows it by. */
  readonly number: number;
  readonly name: string;
  readonly beforeSweep: boolean;
  frequency: number;
}

/** Calls a hook by its Python name, and gives the steppable's frequency, which the hook may have changed. */
export type Caller = (hook: string) => Promise<number>;

/** Takes a Python steppable's place among those in TypeScript. */
export class StandIn implements Hooks {
  constructor(
    readonly described: Described,
    private readonly context: Context,
    private readonly caller: Caller,
  ) {
    this.setFrequency(described.frequency);
  }

  get entry(): Entry {
    const { name, beforeSweep } = this.described;
    return { name, beforeSweep, steppable: this };
  }

  get frequency(): number {
    return this.described.frequency;
  }

  /** In Python it comes after `start`, which calls it. */
  addSteeringPanel(): void {}

  start(): Promise<void> {
    return this.call('start');
  }

  step(): Promise<void> {
    return this.call('step');
  }

  finish(): Promise<void> {
    return this.call('finish');
  }

  onStop(): Promise<void> {
    return this.call('on_stop');
  }

  processSteeringPanelData(): Promise<void> {
    return this.call('process_steering_panel_data');
  }

  /** A snapshot keeps the windows that something points to. All else is in Python's own part of it. */
  saveState(): unknown {
    return [...this.context.world.plotWindows.values()];
  }

  restoreState(): void {}

  private async call(hook: string): Promise<void> {
    this.setFrequency(await this.caller(hook));
  }

  private setFrequency(frequency: number): void {
    check(`the frequency of ${this.described.name}`, frequency, wholeNumber(1));
    this.described.frequency = frequency;
  }
}
