import { check, NAME } from '../../model/checks.js';
import { solvedFields } from '../../model/fields.js';
import type { Engine } from '../../engine/engine.js';
import type { CellScalarField, CellVectorField } from '../fields/cell-level-field.js';
import type { ChemicalField } from '../fields/chemical-field.js';
import type { AnyField, FieldKind, FieldKinds } from '../../engine/fields.js';
import type { SiteVectorField } from '../fields/site-vector-field.js';
import { whenRegistered } from '../steppables/deferred.js';
import { ENGINE } from './lattice-api.js';
import { LinkApi } from './link-api.js';

/**
 * Fields for a script's own use, which no solver touches. Each is also found as `field.NAME`, with an underscore for
 * each space in its name. Making one again empties it.
 */
export abstract class ExtraFieldApi extends LinkApi {
  /** The vector fields by name. */
  get vectorField(): Readonly<Record<string, SiteVectorField>> {
    return this[ENGINE].world.fields.byKind.vector;
  }

  /** By name, the fields with a number for each cell. */
  get cellLevelField(): Readonly<Record<string, CellScalarField>> {
    return this[ENGINE].world.fields.byKind.cellScalar;
  }

  /** By name, the fields with a vector for each cell. */
  get cellLevelVectorField(): Readonly<Record<string, CellVectorField>> {
    return this[ENGINE].world.fields.byKind.cellVector;
  }

  /** A number at each site, 0 at first. */
  createScalarFieldPy(name: string): ChemicalField {
    return this.#create('scalar', name);
  }

  /** A vector at each site, zero at first. */
  createVectorFieldPy(name: string): SiteVectorField {
    return this.#create('vector', name);
  }

  /** A number for each cell. */
  createScalarFieldCellLevelPy(name: string): CellScalarField {
    return this.#create('cellScalar', name);
  }

  /** A vector for each cell. */
  createVectorFieldCellLevelPy(name: string): CellVectorField {
    return this.#create('cellVector', name);
  }

  /** A cell-level field that is refilled after each step from `cell.dict[attribute]`, or else from that attribute. */
  trackCellLevelScalarAttribute(fieldName: string, attribute: string): CellScalarField {
    check('the attribute', attribute, NAME);
    return whenRegistered(this, (engine) => {
      const field = extraField(engine, 'cellScalar', fieldName);
      engine.world.fields.tracked.set(field.name, attribute);
      engine.world.fields.refillTracked();
      return field;
    });
  }

  #create<Kind extends FieldKind>(kind: Kind, name: string): FieldKinds[Kind] {
    return whenRegistered(this, (engine, restored) => {
      const field = extraField(engine, kind, name);
      if (!restored) empty(field);
      return field;
    });
  }
}

function extraField<Kind extends FieldKind>({ world }: Engine, kind: Kind, given: string): FieldKinds[Kind] {
  check('the name of a field', given, NAME);
  const name = given.replaceAll(' ', '_');
  if (solvedFields(world.model).some(({ field }) => field.name === name)) {
    throw new RangeError(`a solver has a field ${name} already; choose another name`);
  }
  return world.fields.ensure(kind, name);
}

function empty(field: AnyField): void {
  if ('fill' in field) field.fill(0);
  else field.clear();
}
