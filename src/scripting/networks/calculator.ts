// What this side and `cc3d/_ficklab/networks/calculator.py` say to each other. The other side keeps no state of ours.

/** An integrator of libroadrunner, and those of its settings that were changed. */
export type Method = readonly [integrator: string, settings: readonly (readonly [string, unknown])[]];

/** A step that must be taken again to bring back the events that are under way. */
export type PastStep = readonly [start: number, end: number, parts: number, seed: number | null, values: number[]];

/** A model with an integrator. It is plain data that never changes, and all its networks share it. */
export interface Kinetics {
  readonly sbml: string;
  readonly method: Method;
  /** What a network of it is called by default. */
  readonly name: string;
  /** The values that make up a state. */
  readonly names: readonly string[];
  /** The names of what follows from a state: rules and reactions. */
  readonly computed: readonly string[];
  /** Each `[S]`, with the places of its amount and its volume among the values. */
  readonly concentrations: readonly (readonly [name: string, amount: number, volume: number])[];
  readonly initialValues: readonly number[];
  /** Whether it needs a seed, and whether that also decides its initial values. */
  readonly stochastic: boolean;
  readonly randomStart: boolean;
}

/** A network's numbers begin with these, and go on with its values. With no seed, that is -1. */
export const [TIME, STEP_SIZE, SEED, DRAWS, FIRST_VALUE] = [0, 1, 2, 3, 4];

/** Networks of one kinetics. Each has its numbers in a row, which comes back with the `wanted` values after it. */
export interface Batch {
  readonly sbml: string;
  readonly method: Method;
  readonly rows: Float64Array;
  readonly histories: Record<number, readonly PastStep[]>;
  readonly wanted: readonly string[];
}

export interface ModelRequest {
  readonly text: string;
  readonly path: string;
  readonly integrator: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** Options for all networks need not suit each integrator. */
  readonly forAll: boolean;
}

/** To draw initial values, to leave the state as it is, or to step so many times the step size. */
export type Task = 'draw' | 'look' | number;

interface Fault {
  readonly fault: string;
  /** The batch and the row. */
  readonly at?: readonly [number, number];
}

export interface Calculator {
  describe(request: ModelRequest): Kinetics | Fault;
  work(request: { task: Task; batches: Batch[] }): Pick<Batch, 'rows' | 'histories'>[] | Fault;
}

let open = (): Calculator | undefined => undefined;
let opened: Calculator | undefined;

/** It blocks until it has its answer, so that a script has nothing to await. */
export function calculator(): Calculator {
  if ((opened ??= open())) return opened;
  throw new Error('reaction networks run on libroadrunner, which needs Node and Python; run this with ficklab lab');
}

export function lendCalculator(lent: typeof open): void {
  open = lent;
}
