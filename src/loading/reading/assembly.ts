import type { CellTypeSpec } from '../../model/cell-types.js';
import type { EnergySpec } from '../../model/energies.js';
import type { InitializerSpec } from '../../model/initializers.js';
import type { ExtraFieldSpec } from '../../model/model.js';
import type { PottsSpec } from '../../model/potts.js';
import type { SolverSpec, SweepSecretionSpec } from '../../model/solvers.js';
import type { Point } from '../../lattice/geometry.js';
import type { DataFiles } from '../../cc3dml/data/data-files.js';
import type { Draft, Parts, Sourced } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

/** The parts of a model so far. Each plugin and steppable adds to them. */
export interface Assembly {
  readonly dim: Point;
  readonly isHexagonal: boolean;
  readonly files: DataFiles;
  /** The plugins by their present-day names, for those that work as a pair. */
  readonly plugins: Map<string, Tag>;
  readonly cellTypes: Draft<string | CellTypeSpec>[];
  readonly potts: Parts<PottsSpec>;
  readonly energies: Draft<EnergySpec>[];
  readonly initializers: Draft<InitializerSpec>[];
  readonly solvers: Sourced<Parts<SolverSpec>>[];
  readonly sweepSecretion: Draft<SweepSecretionSpec>[];
  readonly extraFields: Draft<ExtraFieldSpec>[];
}

/** Reads one `<Plugin>` or `<Steppable>` into the assembly. */
export type ModuleReader = (tag: Tag, assembly: Assembly) => void;
