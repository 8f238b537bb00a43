import { check, NAME } from '../../model/checks.js';
import { solvedFields } from '../../model/fields.js';
import { contextOf, whenRegistered } from '../attachment.js';
import type { CellScalarField, CellVectorField } from '../fields/cell-level-field.js';
import type { ChemicalField } from '../fields/chemical-field.js';
import type { FieldKind } from '../../engine/fields.js';
import type { SiteVectorField } from '../fields/site-vector-field.js';
import type { ScriptFields, ScriptWorld } from '../world.js';

/**
 * Fields for a script's own use, which no solver touches. Each is also found as `field.NAME`, with an underscore for
 * each space in its name. Making one again empties it.
 */
export abstract class ExtraFieldApi {
  /** The vector fields by name. */
  get vectorField(): Readonly<Record<string, SiteVectorField>> {
    return contextOf(this).world.fields.byKind.vector;
  }

  /** By name, the fields with a number for each cell. */
  get cellLevelField(): Readonly<Record<string, CellScalarField>> {
    return contextOf(this).world.fields.byKind.cellScalar;
  }

  /** By name, the fields with a vector for each cell. */
  get cellLevelVectorField(): Readonly<Record<string, CellVectorField>> {
    return contextOf(this).world.fields.byKind.cellVector;
  }

  /** A number at each site, 0 at first. */
  createScalarFieldPy(name: string): ChemicalField {
    return create(this, 'scalar', name);
  }

  /** A vector at each site, zero at first. */
  createVectorFieldPy(name: string): SiteVectorField {
    return create(this, 'vector', name);
  }

  /** A number for each cell. */
  createScalarFieldCellLevelPy(name: string): CellScalarField {
    return create(this, 'cellScalar', name);
  }

  /** A vector for each cell. */
  createVectorFieldCellLevelPy(name: string): CellVectorField {
    return create(this, 'cellVector', name);
  }

  /** A cell-level field that is refilled after each step from `cell.dict[attribute]`, or else from that attribute. */
  trackCellLevelScalarAttribute(fieldName: string, attribute: string): CellScalarField {
    return track(this, 'cellScalar', fieldName, attribute);
  }

  /** The same for an attribute that holds `[x, y, z]`. */
  trackCellLevelVectorAttribute(fieldName: string, attribute: string): CellVectorField {
    return track(this, 'cellVector', fieldName, attribute);
  }
}

function track<Kind extends 'cellScalar' | 'cellVector'>(
  owner: object,
  kind: Kind,
  name: string,
  attribute: string,
): ScriptFields[Kind] {
  check('the attribute', attribute, NAME);
  return whenRegistered(owner, ({ world }) => {
    const field = extraField(world, kind, name);
    world.fields.tracked.set(field.name, attribute);
    world.fields.refillTracked();
    return field;
  });
}

function create<Kind extends FieldKind>(owner: object, kind: Kind, name: string): ScriptFields[Kind] {
  return whenRegistered(owner, ({ world }, restored) => {
    const field = extraField(world, kind, name);
    if (!restored) empty(field);
    return field;
  });
}

function extraField<Kind extends FieldKind>(world: ScriptWorld, kind: Kind, given: string): ScriptFields[Kind] {
  check('the name of a field', given, NAME);
  const name = given.replaceAll(' ', '_');
  if (solvedFields(world.model).some(({ field }) => field.name === name)) {
    throw new RangeError(`a solver has a field ${name} already; choose another name`);
  }
  return world.fields.ensure(kind, name);
}

function empty(field: ScriptFields[FieldKind]): void {
  if ('fill' in field) field.fill(0);
  else field.clear();
}
