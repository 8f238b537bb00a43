import { finite, flag } from '../model/checks.js';
import { defaultSettings, type CellSettings } from './cell-settings.js';
import { guardAttributes } from './guard-attributes.js';
import type { Tissue } from './tissue.js';
import { Tally } from './trackers/tally.js';
import type { CellEnergyName } from './unused-settings.js';

/** One cell, with CompuCell3D's attributes. The same cell is always the same object; medium is `null`. */
export class Cell {
  /** @internal */
  readonly tally = new Tally();
  /** @internal */
  readonly settings: CellSettings = defaultSettings();
  /**
   * What `Tissue.owners` holds at the cell's sites. Unlike an id, it passes to a new cell when this one is gone.
   * @internal
   */
  readonly slot: number;
  /** @internal */
  typeId = 0;
  /** @internal */
  cluster = 0;
  readonly #id: number;
  readonly #dict = {};
  readonly #tissue: Tissue;

  /** @internal */
  constructor(tissue: Tissue, id: number, slot: number) {
    this.#tissue = tissue;
    this.#id = id;
    this.slot = slot;
  }

  /** Counted from 1, and never used again for another cell. */
  get id(): number {
    return this.#id;
  }

  /** Cells with the same cluster id are compartments of one body. */
  get clusterId(): number {
    return this.cluster;
  }

  /** The id of the cell's type. */
  get type(): number {
    return this.typeId;
  }

  set type(type: number) {
    this.#tissue.setType(this, type);
  }

  /** @internal */
  get typeName(): string | undefined {
    return this.#tissue.cellTypes.nameOf(this.typeId);
  }

  /** Room for a script's own data about the cell. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- scripts keep anything here, as they do in Python
  get dict(): Record<string, any> {
    return this.#dict;
  }

  /** The number of its sites; 0 once the cell is gone. */
  get volume(): number {
    return this.tally.volume;
  }

  /** The area that it shares with other cells and with medium. */
  get surface(): number {
    return this.#tissue.surfaces.of(this);
  }

  /** Its centre of mass along x. */
  get xCOM(): number {
    return this.#tissue.centres.of(this).x;
  }

  /** Its centre of mass along y. */
  get yCOM(): number {
    return this.#tissue.centres.of(this).y;
  }

  /** Its centre of mass along z. */
  get zCOM(): number {
    return this.#tissue.centres.of(this).z;
  }

  /** `xCOM` times the volume. */
  get xCM(): number {
    return this.xCOM * this.volume;
  }

  /** `yCOM` times the volume. */
  get yCM(): number {
    return this.yCOM * this.volume;
  }

  /** `zCOM` times the volume. */
  get zCM(): number {
    return this.zCOM * this.volume;
  }

  /** Counts when the Volume energy has no values of its own. */
  get targetVolume(): number {
    return this.settings.volume.target;
  }

  set targetVolume(value: number) {
    this.settings.volume.target = this.#ownValue('Volume', 'targetVolume', value);
  }

  /** How strongly the cell is held to `targetVolume`. */
  get lambdaVolume(): number {
    return this.settings.volume.lambda;
  }

  set lambdaVolume(value: number) {
    this.settings.volume.lambda = this.#ownValue('Volume', 'lambdaVolume', value);
  }

  /** Counts when the Surface energy has no values of its own. */
  get targetSurface(): number {
    return this.settings.surface.target;
  }

  set targetSurface(value: number) {
    this.settings.surface.target = this.#ownValue('Surface', 'targetSurface', value);
  }

  /** How strongly the cell is held to `targetSurface`. */
  get lambdaSurface(): number {
    return this.settings.surface.lambda;
  }

  set lambdaSurface(value: number) {
    this.settings.surface.lambda = this.#ownValue('Surface', 'lambdaSurface', value);
  }

  /** Pushes the cell towards -x, when ExternalPotential has no values of its own. */
  get lambdaVecX(): number {
    return this.settings.lambdaVec.x;
  }

  set lambdaVecX(value: number) {
    this.settings.lambdaVec.x = this.#ownValue('ExternalPotential', 'lambdaVecX', value);
  }

  /** Pushes the cell towards -y, when ExternalPotential has no values of its own. */
  get lambdaVecY(): number {
    return this.settings.lambdaVec.y;
  }

  set lambdaVecY(value: number) {
    this.settings.lambdaVec.y = this.#ownValue('ExternalPotential', 'lambdaVecY', value);
  }

  /** Pushes the cell towards -z, when ExternalPotential has no values of its own. */
  get lambdaVecZ(): number {
    return this.settings.lambdaVec.z;
  }

  set lambdaVecZ(value: number) {
    this.settings.lambdaVec.z = this.#ownValue('ExternalPotential', 'lambdaVecZ', value);
  }

  /** The cell's own temperature. While it is negative, as at first, its type's or the model's counts. */
  get fluctAmpl(): number {
    return this.settings.fluctAmpl;
  }

  set fluctAmpl(value: number) {
    this.settings.fluctAmpl = finite('fluctAmpl', value);
  }

  /** Whether ConnectivityGlobal keeps this cell in one piece, whatever its type. */
  get connectivityOn(): boolean {
    return this.settings.connectivityOn;
  }

  set connectivityOn(value: boolean | 0 | 1) {
    this.settings.connectivityOn = flag('connectivityOn', value);
    if (value) this.#tissue.noteOwnValues('ConnectivityGlobal');
  }

  #ownValue(energy: CellEnergyName, name: string, value: number): number {
    if (finite(name, value) !== 0) this.#tissue.noteOwnValues(energy);
    return value;
  }
}

guardAttributes(Cell.prototype, 'cell');
