import type { Pending } from '../../engine/in-turn.js';
import type { Participant } from '../../engine/participant.js';
import { lentNetworks } from '../../potts/networks.js';
import type { Context } from '../../scripting/context.js';
import { FIRST_VALUE, type Kinetics, type PastStep } from '../../scripting/networks/calculator.js';
import { Network } from '../../scripting/networks/network.js';
import { State } from '../../scripting/networks/state.js';

/** The id of a cell, or 0 for the simulation, and the network's name. */
type Key = [owner: number, name: string];

interface Changes {
  readonly kinetics: Kinetics[];
  readonly changed: [...Key, kinetics: number, history: PastStep[]][];
  readonly numbers: Float64Array;
  readonly gone: Key[];
}

interface Python {
  readonly hasNetworks: boolean;
  command<Result>(name: string, given?: object): Promise<Result>;
}

/** Copies of the networks of a project's Python, which TypeScript reads, writes and steps like its own. */
export class LentNetworks implements Participant {
  private readonly kinetics: Kinetics[] = [];
  private readonly tables = new Map<number, Record<string, Network>>();
  private readonly versions = new WeakMap<State, number>();
  private isBehind = true;

  constructor(
    private readonly context: Context,
    private readonly python: () => Python | undefined,
  ) {}

  prepare = (): Pending => (this.python()?.hasNetworks ? this.fetch() : undefined);
  afterSolvers = this.prepare;
  finish = this.prepare;

  /** Gives Python a turn. Unless TypeScript may come next, the copies are brought up to date only at the step's end. */
  around<Result>(turn: () => Promise<Result>, othersFollow = true): Promise<Result> {
    return this.python() ? this.lendAround(turn, othersFollow) : turn();
  }

  private async lendAround<Result>(turn: () => Promise<Result>, othersFollow: boolean): Promise<Result> {
    await this.giveBack();
    this.isBehind = true;
    try {
      const result = await turn();
      if (othersFollow) await this.fetch();
      return result;
    } catch (error) {
      // The script's error says more than one from a process that has ended.
      await this.fetch().catch(() => {});
      throw error;
    }
  }

  private async fetch(): Promise<void> {
    const python = this.python();
    if (!this.isBehind || !python?.hasNetworks) return;
    const { kinetics, changed, numbers, gone } = await python.command<Changes>('networkChanges');
    this.kinetics.push(...kinetics);
    for (const [owner, name] of gone) delete this.tables.get(owner)?.[name];
    let end = 0;
    for (const [owner, name, which, history] of changed) {
      const row = [...numbers.subarray(end, (end += FIRST_VALUE + this.kinetics[which].names.length))];
      this.keep([owner, name], { kinetics: this.kinetics[which], numbers: row, history });
    }
    this.isBehind = false;
    this.reconfigured();
  }

  /** Tells Python what TypeScript has changed. */
  async giveBack(): Promise<void> {
    if (this.isBehind) return;
    const changed: [...Key, readonly PastStep[]][] = [];
    const numbers: number[] = [];
    for (const [owner, table] of this.tables) {
      for (const [name, { state }] of Object.entries(table)) {
        if (this.versions.get(state) === state.version) continue;
        this.versions.set(state, state.version);
        changed.push([owner, name, state.history]);
        numbers.push(...state.numbers);
      }
    }
    if (changed.length > 0)
      await this.python()!.command('takeNetworks', { changed, numbers: Float64Array.from(numbers) });
  }

  /** Lends each table to its owner. A resize makes the owners anew. */
  reconfigured(): void {
    for (const [id, table] of this.tables) {
      const owner = id === 0 ? this.context.networks : this.context.world.tissue.cellById(id);
      if (!owner) this.tables.delete(id);
      else if (!lentNetworks.has(owner)) lentNetworks.set(owner, () => (this.isBehind ? tooEarly() : table));
    }
  }

  /** A script may hold on to a network's values, so a network that is there already is changed in place. */
  private keep([owner, name]: Key, saved: ConstructorParameters<typeof State>[0]): void {
    const table = this.tables.get(owner) ?? this.tables.set(owner, {}).get(owner)!;
    if (Object.hasOwn(table, name) && table[name].state.kinetics === saved.kinetics) {
      const { state } = table[name];
      saved.numbers.forEach((value, slot) => state.write(slot, value));
      state.history = saved.history;
    } else table[name] = new Network(new State(saved));
    this.versions.set(table[name].state, table[name].state.version);
  }
}

function tooEarly(): never {
  throw new Error("the project's Python is busy or has ended, so its networks cannot be read; await the run");
}
