import type { Axis, Point } from '../lattice/geometry.js';
import type { CellTypes } from '../model/cell-types.js';
import { finite } from '../model/checks.js';
import { cellDatum, defaultSettings, type CellSettings } from './cell-settings.js';
import { guardAttributes, readOnly } from './guard-attributes.js';
import { networksOf, tableOf, type Networks } from './networks.js';
import type { Shape } from './shape.js';
import { Tally } from './trackers/tally.js';

/** What a cell asks of its tissue. */
export interface CellHost {
  readonly cellTypes: CellTypes;
  readonly centres: { along(axis: Axis, cell: Cell): number };
  readonly surfaces: { of(cell: Cell): number };
  centreBefore(cell: Cell): Point;
  shapeOf(cell: Cell): Shape;
  clusterSurfaceOf(cell: Cell): number;
  setType(cell: Cell, type: number): void;
  noteEdit(cell: Cell): void;
  note(subject: string): void;
}

/** An attribute that an energy gives to cells. Without `set` it can only be read. */
export interface CellAttribute<Value> {
  readonly get: (cell: Cell, name: string, host: CellHost) => Value;
  readonly set?: (cell: Cell, value: unknown, name: string, host: CellHost) => void;
}

export type CellAttributes = { readonly [Name in keyof Cell]?: CellAttribute<Cell[Name]> };

const SPARE = cellDatum('spare', () => ({ subtype: 0, flag: 0, angle: 0, averageConcentration: 0 }), {
  inherited: false,
});

/**
 * One cell, with CompuCell3D's attributes. The same cell is always the same object; medium is `null`.
 *
 * @example
 * ```ts
 * for (const cell of sim.cellList) cell.dict.start = [cell.xCOM, cell.yCOM];
 * ```
 */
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
  #sbml?: Networks;
  readonly #host: CellHost;

  /** @internal */
  constructor(host: CellHost, id: number, slot: number) {
    this.#host = host;
    this.#id = id;
    this.slot = slot;
  }

  /** @internal */
  static addAttributes(attributes: CellAttributes): void {
    for (const [name, { get, set }] of Object.entries<CellAttribute<unknown>>(attributes)) {
      Object.defineProperty(Cell.prototype, name, {
        get(this: Cell) {
          return get(this, name, this.#host);
        },
        set(this: Cell, value: unknown) {
          if (!set) throw readOnly('cell', name);
          set(this, value, name, this.#host);
          this.#host.noteEdit(this);
        },
      });
    }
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
    this.#host.setType(this, type);
  }

  /** @internal */
  get typeName(): string | undefined {
    return this.#host.cellTypes.nameOf(this.typeId);
  }

  /** Room for a script's own data about the cell. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- scripts keep anything here, as they do in Python
  get dict(): Record<string, any> {
    return this.#dict;
  }

  /** Its reaction networks, as in `cell.sbml.relay.P`. */
  get sbml(): Networks {
    return (this.#sbml ??= networksOf(`cell ${this.#id}`, () => tableOf(this)));
  }

  /** The number of its sites; 0 once the cell is gone. */
  get volume(): number {
    return this.tally.volume;
  }

  /** The area that it shares with other cells and with medium. */
  get surface(): number {
    return this.#host.surfaces.of(this);
  }

  /** Its centre of mass along x. */
  get xCOM(): number {
    return this.#host.centres.along('x', this);
  }

  /** Its centre of mass along y. */
  get yCOM(): number {
    return this.#host.centres.along('y', this);
  }

  /** Its centre of mass along z. */
  get zCOM(): number {
    return this.#host.centres.along('z', this);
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

  /** `xCOM` before the cell last gained or lost a site. That is one copy ago, not one step. */
  get xCOMPrev(): number {
    return this.#host.centreBefore(this).x;
  }

  /** `yCOM` before the cell last gained or lost a site. */
  get yCOMPrev(): number {
    return this.#host.centreBefore(this).y;
  }

  /** `zCOM` before the cell last gained or lost a site. */
  get zCOMPrev(): number {
    return this.#host.centreBefore(this).z;
  }

  /** Of its inertia tensor, Σ(y² + z²) about its centre. */
  get iXX(): number {
    return this.#host.shapeOf(this).inertia.xx;
  }

  /** Of its inertia tensor, Σ(x² + z²) about its centre. */
  get iYY(): number {
    return this.#host.shapeOf(this).inertia.yy;
  }

  /** Of its inertia tensor, Σ(x² + y²) about its centre. */
  get iZZ(): number {
    return this.#host.shapeOf(this).inertia.zz;
  }

  /** Of its inertia tensor, −Σxy about its centre. */
  get iXY(): number {
    return this.#host.shapeOf(this).inertia.xy;
  }

  /** Of its inertia tensor, −Σxz about its centre. */
  get iXZ(): number {
    return this.#host.shapeOf(this).inertia.xz;
  }

  /** Of its inertia tensor, −Σyz about its centre. */
  get iYZ(): number {
    return this.#host.shapeOf(this).inertia.yz;
  }

  /** In a plane, the x component of a vector along its minor axis, not normalized. */
  get lX(): number {
    return this.#flatShape().minorAxis.x;
  }

  /** In a plane, the y component of a vector along its minor axis, not normalized. */
  get lY(): number {
    return this.#flatShape().minorAxis.y;
  }

  /** In a plane, the z component of a vector along its minor axis, not normalized. */
  get lZ(): number {
    return this.#flatShape().minorAxis.z;
  }

  /** In a plane, the eccentricity of the ellipse with its moments: 0 for a disc, and 1 for a line. */
  get ecc(): number {
    return this.#flatShape().eccentricity;
  }

  /** The area that its cluster shares with other clusters and with medium. */
  get clusterSurface(): number {
    return this.#host.clusterSurfaceOf(this);
  }

  /** The cell's own temperature. While it is negative, as at first, its type's or the model's counts. */
  get fluctAmpl(): number {
    return this.settings.fluctAmpl;
  }

  set fluctAmpl(value: number) {
    this.settings.fluctAmpl = finite('fluctAmpl', value);
    this.#host.noteEdit(this);
  }

  /** A number for scripts, 0 at first. No energy reads it. */
  get subtype(): number {
    return SPARE.of(this).subtype;
  }

  set subtype(value: number) {
    SPARE.of(this).subtype = finite('subtype', value);
  }

  /** A number for scripts, 0 at first. No energy reads it. */
  get flag(): number {
    return SPARE.of(this).flag;
  }

  set flag(value: number) {
    SPARE.of(this).flag = finite('flag', value);
  }

  /** A number for scripts, 0 at first. No energy reads it. */
  get angle(): number {
    return SPARE.of(this).angle;
  }

  set angle(value: number) {
    SPARE.of(this).angle = finite('angle', value);
  }

  /** A number for scripts, 0 at first. No energy reads it. */
  get averageConcentration(): number {
    return SPARE.of(this).averageConcentration;
  }

  set averageConcentration(value: number) {
    SPARE.of(this).averageConcentration = finite('averageConcentration', value);
  }

  #flatShape(): Shape {
    this.#host.note('flatShape');
    return this.#host.shapeOf(this);
  }
}

guardAttributes(Cell.prototype, 'cell', {
  extraAttribPtr: "is a pointer into CompuCell3D's memory; use the plugin's own methods",
  pyAttrib: "is a pointer into CompuCell3D's memory; use cell.dict",
  maboss: 'needs MaBoSS, which ficklab does not have',
});
