import { check, FUNCTION, wholeNumber } from '../../model/checks.js';
import type { Model } from '../../model/model.js';
import { contextOf } from '../attachment.js';
import type { ControlValue } from '../front-end.js';
import type { OutputFile } from '../output-folder.js';
import { FieldSettings } from '../steering/field-settings.js';
import { resizeRequest } from '../../engine/steering/resize-request.js';
import type { SteeringParam } from '../steering/steering-params.js';
import type { XmlElement } from '../../engine/steering/xml-edits.js';

/** Changing a model while it runs. A change takes effect on the next step, and of two changes the later counts. */
export abstract class SteeringApi {
  /** One object that all steppables share. It is part of a snapshot. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- scripts keep anything here, as they do in Python
  get sharedSteppableVars(): Record<string, any> {
    return contextOf(this).sharedVars;
  }

  /** The folder for a script's own files. */
  get outputDir(): string {
    return contextOf(this).outputFolder.path;
  }

  /** Opens a text file in `outputDir`, emptied (`'w'`) or to be added to (`'a'`), and gives it with its path. */
  openFileInSimulationOutputFolder(name: string, mode: 'w' | 'a' = 'w'): [file: OutputFile, path: string] {
    check('the mode', mode, ["'w' or 'a'", (value) => value === 'w' || value === 'a']);
    const file = contextOf(this).outputFolder.open(name, mode);
    return [file, file.path];
  }

  /** Ends the run after the present step. `onStop` is then called in place of `finish`. */
  stopSimulation(): void {
    contextOf(this).engine.progress.stopRequested = true;
  }

  /** Changes the length of a whole run. */
  setMaxMCS(steps: number): void {
    check('the number of steps', steps, wholeNumber(0));
    contextOf(this).engine.steering.change([{ path: ['steps'], value: steps }]);
  }

  /** The element with `id="…"` in the model's XML, or `null`. Assign to its `cdata` or to one of its attributes. */
  getXmlElement(id: string): XmlElement | null {
    return contextOf(this).engine.steering.xml.element(id);
  }

  /** The setters for a field's diffusion, decay, secretion and walls, as in `steer('FGF').setDiffusion(0.2)`. */
  steer(fieldName: string): FieldSettings {
    return new FieldSettings(contextOf(this).engine.steering, fieldName);
  }

  /** Changes any other setting: `edit` is given a copy of the model to change in place. */
  editModel(edit: (model: Model) => unknown): void {
    check('the argument of editModel', edit, FUNCTION);
    contextOf(this).engine.steering.edit(edit);
  }

  /**
   * Gives the lattice a new size before the next step, and shifts all that is on it. New sites are medium and hold 0.
   * Cells and fields become new objects: those in a steppable's members and in a `dict` are replaced, as in a snapshot.
   */
  resizeAndShiftLattice(size: readonly number[], shift: readonly number[] = [0, 0, 0]): void {
    const { steering, world } = contextOf(this).engine;
    if (steering.resize) throw new Error('the lattice is to be resized already; ask once in a step');
    steering.resize = resizeRequest(world, size, shift);
  }

  /** Declares a value that the user can change by hand. A notebook shows it as a slider, a menu or a box. */
  addSteeringParam(param: SteeringParam): void;
  addSteeringParam(
    name: string,
    val: ControlValue,
    minVal?: number,
    maxVal?: number,
    decimalPrecision?: number,
    options?: SteeringParam['enum'],
    widgetName?: SteeringParam['widgetName'],
  ): void;
  addSteeringParam(...given: unknown[]): void {
    const [name, val, minVal, maxVal, decimalPrecision, options, widgetName] = given.map((one) => one ?? undefined);
    const param =
      typeof name === 'object' ? name : { name, val, minVal, maxVal, decimalPrecision, enum: options, widgetName };
    contextOf(this).steeringParams.add(param as SteeringParam);
  }

  /** A steering parameter's present value. For one that is not a number, give its type: `getSteeringParam<string>(…)`. */
  getSteeringParam<Value extends ControlValue = number>(name: string): Value {
    return contextOf(this).steeringParams.get(name).val as Value;
  }

  /** Changes a steering parameter as the user would. */
  setSteeringParam(name: string, value: ControlValue): void {
    contextOf(this).steeringParams.set(name, value);
  }

  /** Whether this steering parameter, or with no name any, has changed since the last `processSteeringPanelData`. */
  steeringParamDirty(name?: string): boolean {
    const params = contextOf(this).steeringParams;
    return name === undefined ? params.changed.size > 0 : params.changed.has(params.get(name).name);
  }
}
