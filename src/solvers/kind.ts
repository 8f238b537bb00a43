import type { Parts, Sourced } from '../cc3dml/sourced.js';
import type { Boundaries } from '../lattice/boundary.js';
import type { Geometry } from '../lattice/geometry.js';
import type { CellTypes } from '../model/cell-types.js';
import type { Report } from '../model/findings.js';
import type { Model } from '../model/model.js';
import type { FieldSpec, SolverName, SolverSpec } from '../model/solvers.js';
import type { Reading, Settings } from '../settings/setting.js';
import type { SolverFactory } from './solver.js';

/** What a solver's folder declares. `OwnField` and `OwnSolver` are the settings that it adds to those that all have. */
export interface SolverKind<Name extends string = SolverName, OwnField = object, OwnSolver = object> {
  readonly name: Name;

  // Reading and validation. Any solver takes any setting, and those that it does not use get a warning.

  /** Read from each `<DiffusionField>`. */
  readonly fieldSettings?: Settings<OwnField>;
  /** Read from the `<Steppable>`. */
  readonly solverSettings?: Settings<OwnSolver>;
  /** The settings that it acts on, apart from those that every solver does. */
  fieldUses(field: FieldSpec): readonly FieldUse[];
  solverUses?(model: Model): readonly (keyof SolverSpec)[];
  /** Those of a file's settings that take effect here, and that CompuCell3D passes over. */
  departures?(spec: SolverDraft, reading: Reading): unknown[];
  /** What no one setting shows. The model has the right structure, but may hold numbers and names that were refused. */
  check?(spec: SolverSpec, model: Model, report: Report): void;
  /** What it refuses in a model that is valid so far, and where its numbers do not mean what a reader would think. */
  checkValid?(spec: SolverSpec, geometry: Geometry, cellTypes: CellTypes, report: Report): void;
  /** Why its fields cannot name a time scheme, in words that follow its name; `null` if they can. */
  readonly whyNoTimeScheme: string | null;
  /** Whether it works in sites and steps, and takes as many substeps as stability needs. */
  readonly choosesSubsteps?: boolean;

  // Running.

  readonly create: SolverFactory;
  /** Whether it has a GPU version, and whether a model that names it asks for that. */
  readonly gpu?: 'able' | 'wanted';
  /** Whether scripts can add to the sources of its fields. */
  readonly takesSources?: boolean;
  /** Whether its values belong to cells, and the lattice only shows them. */
  readonly livesOnCells?: boolean;
  /** A field's walls with the defaults filled in, if they are not those of `boundariesOf`. */
  boundaries?(field: FieldSpec, geometry: Geometry): Boundaries;
}

export type FieldUse = keyof FieldSpec | 'michaelisMenten';

/** A solver as it was read, with the origins of its settings. */
export type SolverDraft = Omit<Parts<SolverSpec>, 'fields'> & { fields: Sourced<Parts<FieldSpec>>[] };
