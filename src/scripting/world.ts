import { namespace } from '../engine/missing-members.js';
import { World, type FieldMakers, type WorldContext } from '../engine/world.js';
import type { Model } from '../model/model.js';
import { CellField } from './fields/cell-field.js';
import { CellScalarField, CellVectorField } from './fields/cell-level-field.js';
import { ChemicalField } from './fields/chemical-field.js';
import { SiteVectorField } from './fields/site-vector-field.js';
import type { PlotWindow } from './pictures/plot-window.js';

export interface ScriptFields {
  scalar: ChemicalField;
  vector: SiteVectorField;
  cellScalar: CellScalarField;
  cellVector: CellVectorField;
}

const MAKERS: FieldMakers<ScriptFields> = {
  scalar: (name, world) => new ChemicalField(name, world),
  vector: (name, world) => new SiteVectorField(name, world),
  cellScalar: (name, world) => new CellScalarField(name, world),
  cellVector: (name, world) => new CellVectorField(name, world),
};

/** A world as scripts see it, whose fields can be indexed and drawn. */
export class ScriptWorld extends World<ScriptFields> {
  readonly cellField: CellField = new CellField(this);
  /** What scripts see as `cellType`. */
  readonly typeIds = namespace(
    'cell type',
    this.cellTypes.all.map(({ name, id }) => [name, id]),
  );
  /** By title. */
  readonly plotWindows = new Map<string, PlotWindow>();

  constructor(model: Model, context: WorldContext) {
    super(model, context, MAKERS);
  }
}

/** Resizing the lattice replaces the world, so whatever lasts through a run keeps this and not the world. */
export interface WorldHolder {
  readonly world: ScriptWorld;
}
