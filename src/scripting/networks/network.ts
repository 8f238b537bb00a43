import { check, finite, wholeNumber, type OptionRule } from '../../model/checks.js';
import { COPY } from '../../potts/deep-copy.js';
import { guardAttributes } from '../../potts/guard-attributes.js';
import type { NetworkValues } from '../../potts/networks.js';
import { Random } from '../../potts/random.js';
import { DRAWS, SEED, STEP_SIZE, TIME } from './calculator.js';
import { work, type State } from './state.js';
import { valuesOf } from './values.js';

export const STEP: OptionRule = ['a number above 0', (value) => Number.isFinite(value) && (value as number) > 0];

/** One reaction network: a model's values, its clock and its step size. */
export class Network {
  /** @internal */
  readonly state: State;

  /** @internal */
  constructor(state: State) {
    this.state = state;
  }

  /** What `cell.sbml.name` gives. */
  get values(): NetworkValues {
    return valuesOf(this.state);
  }

  /** The model's own time, which starts at 0 when the network is added. A copy keeps it. */
  get time(): number {
    return this.state.numbers[TIME];
  }

  set time(time: number) {
    this.state.write(TIME, finite('time', time));
  }

  /** How far one step takes the model's time. */
  get stepSize(): number {
    return this.state.numbers[STEP_SIZE];
  }

  set stepSize(size: number) {
    check('stepSize', size, STEP);
    this.state.write(STEP_SIZE, size);
  }

  /** Steps this network alone. Each call waits for Python, so for many networks `timestepSbml` is faster. */
  timestep(steps = 1): void {
    check('the number of steps', steps, wholeNumber(1));
    work(steps, [this.state]);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { time: this.time, stepSize: this.stepSize, values: this.values };
  }

  /**
   * A copy draws random numbers of its own.
   * @internal
   */
  [COPY](): Network {
    const { state } = this;
    const twin = state.copy();
    if (state.numbers[SEED] >= 0) {
      state.write(DRAWS, state.numbers[DRAWS] + 1);
      twin.numbers[SEED] = new Random(state.numbers[SEED] * 2 ** 20 + (state.numbers[DRAWS] % 2 ** 20)).bits() >>> 0;
    }
    return new Network(twin);
  }
}

guardAttributes(Network.prototype, 'network');
