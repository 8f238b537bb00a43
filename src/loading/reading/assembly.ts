import type { Draft, Parts, Sourced } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import type { CellTypeSpec } from '../../model/cell-types.js';
import type { ExtraFieldSpec } from '../../model/model.js';
import type { PottsSpec } from '../../model/potts.js';
import type { SolverSpec, SweepSecretionSpec } from '../../model/solvers.js';
import type { EnergySpec } from '../../potts/energies/list.js';
import type { InitializerSpec } from '../../potts/initializers/list.js';
import type { Reading } from '../../settings/setting.js';

/** The parts of a model so far. Each plugin and steppable adds to them. */
export interface Assembly extends Reading {
  readonly declaredTypes: Draft<string | CellTypeSpec>[];
  readonly potts: Parts<PottsSpec>;
  readonly energies: Draft<EnergySpec>[];
  readonly initializers: Draft<InitializerSpec>[];
  readonly solvers: Sourced<Parts<SolverSpec>>[];
  readonly sweepSecretion: Draft<SweepSecretionSpec>[];
  readonly extraFields: Draft<ExtraFieldSpec>[];
}

/** Reads one `<Plugin>` or `<Steppable>` into the assembly. */
export type ModuleReader = (tag: Tag, assembly: Assembly) => void;
