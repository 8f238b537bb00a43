import type { Parts, Sourced } from '../cc3dml/sourced.js';
import type { Expression } from '../expression/tree.js';
import type { Boundaries } from '../lattice/boundary.js';
import type { Geometry } from '../lattice/geometry.js';
import type { Precision } from '../lattice/precision.js';
import type { CellTypes } from '../model/cell-types.js';
import type { ModelPath } from '../model/diagnostics.js';
import type { Report } from '../model/findings.js';
import type { Model } from '../model/model.js';
import type { FieldSpec, SolverName, SolverSpec } from '../model/solvers.js';
import type { Tissue } from '../potts/tissue.js';
import type { Reading, Settings } from '../settings/setting.js';
import type { Behaviour } from '../stability/behaviour.js';
import type { Lineariser } from '../stability/reactions/behaviour.js';
import type { Stepping } from '../stability/rounding/terms.js';
import type { Subject } from '../stability/subject.js';
import type { AuditorFactory, Solver, SolverFactory } from './solver.js';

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
  /** That of its fields, unless the model names one. Without it they start single, and turn double at need. */
  readonly precision?: Extract<Precision, 'double'>;
  /** The object through which scripts reach it. Its folder declares the name in {@link SolverObjects}. */
  readonly scriptObject?: { readonly name: keyof SolverObjects; readonly Class: new (host: SolverHost) => object };
  /** By how much the `t` of its walls moves on in a step, if not by 1. */
  timeInStep?(spec: SolverSpec): number;
  /** Whether scripts can add to the sources of its fields. */
  readonly takesSources?: boolean;
  /** Whether its values belong to cells, and the lattice only shows them. */
  readonly livesOnCells?: boolean;
  /** A field's walls with the defaults filled in, if they are not those of `boundariesOf`. */
  boundaries?(field: FieldSpec, geometry: Geometry): Boundaries;

  // Its verdict and its ledger.

  /** What its scheme does to a field, apart from reactions and uptake. */
  behaviour(subject: Subject): Behaviour;
  readonly reactions?: Reactions;
  /** For the choice of precision. One that works in double throughout, and only shows its result in the field, has none. */
  stepping?(solver: SolverSpec, field: FieldSpec, geometry: Geometry, cellTypes: CellTypes): Stepping;
  /** Why a field may have turned negative, and the fix, if no wall, secretion or reaction is to blame. */
  negativeCause?(field: FieldSpec): string;
  /** Whether a call only averages, so that a field of moderate size need not be read after each. */
  readonly onlyAverages?: boolean;
  /** Accounts for its field with this index. Only one that lives on cells has no mass, and gives `null`. */
  readonly auditor: AuditorFactory | null;

  // Trying a field in another solver.

  /** One of its fields with constants for one site and one call, and its walls likewise, if they are not so already. */
  inLatticeUnits?(field: FieldSpec, geometry: Geometry, solver: SolverSpec): InLatticeUnits;
  /** Adds what it cannot do without to a field in lattice units. `changes` are applied afterwards. */
  adopt?(field: FieldSpec, geometry: Geometry, changes: Partial<FieldSpec>): FieldSpec;
}

export interface InLatticeUnits {
  readonly field: FieldSpec;
  readonly walls: Boundaries;
}

/** The objects through which scripts reach the solvers. Their folders add the members. */
export interface SolverObjects {}

/** What such an object works on. It keeps nothing itself. */
export interface SolverHost {
  readonly tissue: Tissue;
  /** The solver's settings, with the changes that wait for the next step. */
  spec(): SolverSpec;
  /** Steers one of them. */
  change(path: ModelPath, value: unknown): void;
  running(): Solver;
}

/** The terms by which a solver's fields act on each other. */
export interface Reactions {
  /** A field's term, given the names of all the solver's fields. */
  termOf(
    field: FieldSpec,
    names: readonly string[],
    solver: SolverSpec,
  ): Expression | undefined | Promise<Expression | undefined>;
  /** Adds the terms to the behaviours of all its fields. */
  behaviours(subjects: readonly Subject[], transports: readonly Behaviour[], linearise: Lineariser): Behaviour[];
}

export type FieldUse = keyof FieldSpec | 'michaelisMenten';

/** A solver as it was read, with the origins of its settings. */
export type SolverDraft = Omit<Parts<SolverSpec>, 'fields'> & { fields: Sourced<Parts<FieldSpec>>[] };
