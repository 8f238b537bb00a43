// All that is exported here is promised for ever. `npm run docs` lists it in docs/api.md.

export type { ParameterValues } from './cc3dml/parameters.js';
export type { Point } from './lattice/geometry.js';
export { ModelError, type Diagnostic } from './model/diagnostics.js';
export type { EnergySpec } from './model/energies.js';
export type { InitializerSpec } from './model/initializers.js';
export type { Model } from './model/model.js';
export type { PottsSpec } from './model/potts.js';
export type { FieldSpec, SecretionSpec, SolverName, SolverSpec, TimeScheme } from './model/solvers.js';
export { Simulation, type FromXmlOptions, type RestoreOptions } from './node/simulation.js';
export type { SweepOptions } from './node/sweep/options.js';
export type { Sweep, SweepRow } from './node/sweep/results/sweep.js';
export { sweep } from './node/sweep/sweep.js';
export type { FieldPlotOptions } from './plot/fields/subject.js';
export type { Figure } from './plot/figure/figure.js';
export * as Plot from './plot/index.js';
export type { Table } from './plot/table.js';
export type { Cell } from './potts/cell.js';
export type { CustomEnergy, SiteCopy } from './potts/energies/custom.js';
export type { Link } from './potts/links/link.js';
export type { SolverChoice, SolverComparison } from './simulation/accuracy/comparison.js';
export type { Ledger, LedgerEntry } from './simulation/accuracy/ledger.js';
export type { StabilityReport } from './simulation/accuracy/stability-report.js';
export type { TimeStepError } from './simulation/accuracy/time-step-error.js';
export { DivergenceError } from './simulation/divergence.js';
export type { CellField } from './simulation/fields/cell-field.js';
export type { CellScalarField, CellVectorField } from './simulation/fields/cell-level-field.js';
export type { ChemicalField as Field } from './simulation/fields/chemical-field.js';
export type { Secretor } from './simulation/fields/secretor.js';
export type { SiteVectorField as VectorField } from './simulation/fields/site-vector-field.js';
export type { Observer } from './simulation/observer.js';
export type { SimulationOptions } from './simulation/options.js';
export type { OutputFile } from './simulation/output-folder.js';
export type { PlotWindow } from './simulation/pictures/plot-window.js';
export type { RecordOptions } from './simulation/pictures/recorder.js';
export type { Recording } from './simulation/pictures/recording.js';
export type { RunOptions } from './simulation/run.js';
export { CompuCell } from './simulation/scripts/compucell.js';
export { MitosisSteppableBase } from './simulation/scripts/mitosis-steppable.js';
export { ScriptError } from './simulation/scripts/script-error.js';
export {
  SecretionBasePy,
  SecretionBasePy as RunBeforeMCSSteppableBasePy,
  SteppableBasePy,
} from './simulation/scripts/steppable.js';
export type { Steppable } from './simulation/scripts/steppables.js';
export type { FieldSettings } from './simulation/steering/field-settings.js';
export type { XmlElement } from './simulation/steering/xml-edits.js';
export type { FieldStability } from './stability/report.js';
export { Units } from './stability/units.js';
