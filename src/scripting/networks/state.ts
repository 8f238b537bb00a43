import { calculator, FIRST_VALUE, type Batch, type Kinetics, type PastStep, type Task } from './calculator.js';

/** What the networks of one kinetics share besides. None of it is saved, since none of it changes a result. */
class Family {
  readonly slots: ReadonlyMap<string, number>;
  readonly concentrations: ReadonlyMap<string, readonly [amount: number, volume: number]>;
  /** The computed values that scripts have asked for. They come back with each step. */
  readonly wanted: string[] = [];
  /** Those that may be asked next and have no answer ready. One request serves them all. */
  readonly outdated = new Set<State>();
  lastStepped: readonly State[] = [];

  constructor({ names, concentrations }: Kinetics) {
    this.slots = new Map(names.map((name, i) => [name, FIRST_VALUE + i]));
    this.concentrations = new Map(concentrations.map(([name, a, v]) => [name, [FIRST_VALUE + a, FIRST_VALUE + v]]));
  }
}

const families = new WeakMap<Kinetics, Family>();

/** A network as a snapshot holds it. */
export interface SavedState {
  readonly kinetics: Kinetics;
  readonly numbers: number[];
  readonly history: readonly PastStep[];
}

/** The numbers of one network. They live here, so reading and writing them costs no call to Python. */
export class State implements SavedState {
  readonly kinetics: Kinetics;
  readonly numbers: number[];
  history: readonly PastStep[];
  readonly family: Family;
  /** The family's wanted values, as far as they are known. */
  answers: readonly number[] = [];
  /** Counts changes, so that Python can be told of those to its own networks. */
  version = 0;
  /** What scripts see of it, once they have asked. */
  values?: Record<string, number>;

  constructor({ kinetics, numbers, history }: SavedState) {
    [this.kinetics, this.numbers, this.history] = [kinetics, numbers, history];
    if (!families.has(kinetics)) families.set(kinetics, new Family(kinetics));
    this.family = families.get(kinetics)!;
    this.#outdate();
  }

  saved(): SavedState {
    return { kinetics: this.kinetics, numbers: [...this.numbers], history: this.history };
  }

  copy(): State {
    return new State(this.saved());
  }

  write(slot: number, value: number): void {
    this.numbers[slot] = value;
    this.version++;
    this.#outdate();
  }

  /** A value that only libroadrunner can work out. */
  computed(name: string): number {
    const { wanted, outdated, lastStepped } = this.family;
    if (!wanted.includes(name)) {
      // Asked alone first, so that a name that is refused is not asked again with every step.
      const [value] = exchange('look', [[this]], () => [name])[0].rows.slice(-1);
      wanted.push(name);
      for (const state of lastStepped) outdated.add(state);
      return value;
    }
    const index = wanted.indexOf(name);
    if (index >= this.answers.length) work('look', [...outdated.add(this)]);
    return this.answers[index];
  }

  #outdate(): void {
    if (this.family.wanted.length === 0) return;
    this.answers = [];
    this.family.outdated.add(this);
  }
}

/** Has Python do a task for all these networks, in one round trip. If one fails, none changes. */
export function work(task: Task, states: readonly State[], nameOf?: (state: State) => string): void {
  if (states.length === 0) return;
  const byFamily = new Map<Family, State[]>();
  for (const state of states)
    (byFamily.get(state.family) ?? byFamily.set(state.family, []).get(state.family)!).push(state);
  const groups = [...byFamily.values()];
  exchange(task, groups, ({ wanted }) => wanted, nameOf).forEach(({ rows, histories }, i) => {
    const group = groups[i];
    const { family } = group[0];
    const width = rows.length / group.length;
    family.outdated.clear();
    if (typeof task === 'number' && group.length > 1) family.lastStepped = group;
    group.forEach((state, row) => {
      const { numbers } = state;
      for (let slot = 0; slot < numbers.length; slot++) numbers[slot] = rows[row * width + slot];
      state.answers = width > numbers.length ? [...rows.subarray(row * width + numbers.length, (row + 1) * width)] : [];
      state.history = histories[row] ?? [];
      if (task !== 'look') state.version++;
    });
  });
}

function exchange(
  task: Task,
  groups: readonly (readonly State[])[],
  wantedOf: (family: Family) => readonly string[],
  nameOf?: (state: State) => string,
): Pick<Batch, 'rows' | 'histories'>[] {
  const batches = groups.map((group): Batch => {
    const [{ kinetics, numbers, family }] = group;
    const rows = new Float64Array(group.length * numbers.length);
    const histories: Batch['histories'] = {};
    group.forEach((state, row) => {
      rows.set(state.numbers, row * numbers.length);
      if (state.history.length > 0) histories[row] = state.history;
    });
    return { sbml: kinetics.sbml, method: kinetics.method, rows, histories, wanted: wantedOf(family) };
  });
  const reply = calculator().work({ task, batches });
  if (!('fault' in reply)) return reply;
  throw new Error(nameOf && reply.at ? `in ${nameOf(groups[reply.at[0]][reply.at[1]])}, ${reply.fault}` : reply.fault);
}
