import { check, wholeNumber } from '../../model/checks.js';
import type { FieldsByName } from '../api/lattice-api.js';
import { SharedApi } from '../api/shared-api.js';
import { contextOf } from '../attachment.js';
import type { ChemicalField } from '../fields/chemical-field.js';
import type { BaseSimulation } from '../simulation.js';

/** The fields by name, or the one field that a script in the style of CompuCell3D 3 has assigned in their place. */
export type SteppableField = FieldsByName & Pick<ChemicalField, 'get' | 'set' | 'at'>;

/**
 * A script that is called after the sweep and the solvers of each step. Any of its hooks may be `async`.
 *
 * @example
 * ```ts
 * class Count extends SteppableBasePy {
 *   step(mcs: number) {
 *     console.log(mcs, this.cellList.length);
 *   }
 * }
 * sim.register(new Count(5));
 * await sim.run(10);
 * ```
 */
export class SteppableBasePy extends SharedApi {
  /** It steps when `mcs` is a multiple of this. */
  frequency: number;

  /** `new Feed(10)` steps when `mcs` is a multiple of 10. By default it steps every time. */
  constructor(frequency?: number);
  /** The form of CompuCell3D 3. The simulation that counts is the one with which it is registered. */
  constructor(simulator: BaseSimulation | null | undefined, frequency?: number);
  constructor(first?: number | BaseSimulation | null, second?: number) {
    super();
    const oldForm = first === undefined || first === null || first instanceof SharedApi;
    this.frequency = (oldForm ? second : first) ?? 1;
    check('the frequency of a steppable', this.frequency, wholeNumber(1));
  }

  /** The step being taken, or else the last one taken; -1 before the first. */
  get mcs(): number {
    const { mcs, stage } = contextOf(this).engine.progress;
    return stage === 'between' ? mcs - 1 : mcs;
  }

  /** The simulation with which it is registered. */
  get simulator(): BaseSimulation {
    return contextOf(this).simulation as BaseSimulation;
  }

  /** The fields by name, as in `this.field.FGF[x, y, z]`. */
  override get field(): SteppableField {
    return contextOf(this).world.fields.byName as SteppableField;
  }

  override set field(value: SteppableField | ChemicalField) {
    Object.defineProperty(this, 'field', { value, writable: true, enumerable: true, configurable: true });
  }

  /** Called once, after the cells and fields are laid out. */
  start(): void | Promise<void> {}

  /** Called on each step that is a multiple of `frequency`, counting from 0. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is there for the classes that override this
  step(mcs: number): void | Promise<void> {}

  /** Called after the last step of a whole run. */
  finish(): void | Promise<void> {}

  /** Called in place of `finish` after `stopSimulation`. */
  onStop(): void | Promise<void> {}

  /** The place for `addSteeringParam`. It is called just before `start`. */
  addSteeringPanel(): void | Promise<void> {}

  /** Called after a step in which a steering parameter has changed. */
  processSteeringPanelData(): void | Promise<void> {}

  /** Define this and `restoreState` to choose what a snapshot keeps. Without them it keeps every member. */
  saveState?(): unknown;

  /** Given what `saveState` returned. It is called in place of `start` when a simulation is restored or forked. */
  restoreState?(state: unknown): void;
}

/**
 * A script that is called before the sweep and the solvers of each step, and starts and finishes before the others.
 *
 * @example
 * ```ts
 * class Drip extends SecretionBasePy {
 *   step() {
 *     this.field.FGF[20, 20, 0] += 1;
 *   }
 * }
 * sim.register(new Drip());
 * await sim.run(10);
 * ```
 */
export class SecretionBasePy extends SteppableBasePy {}
