// All that is exported here is promised for ever. `npm run docs` lists it in docs/api.md.

export type { ParameterValues } from './cc3dml/parameters.js';
export type { Point } from './lattice/geometry.js';
export { ModelError, type Diagnostic } from './model/diagnostics.js';
export type { LabelTypes, Raster } from './model/data/raster.js';
export type { Model } from './model/model.js';
export type { PottsSpec } from './model/potts.js';
export type { FloatArray, Precision } from './lattice/precision.js';
export type { FieldSpec, SecretionSpec, SolverName, SolverSpec, TimeScheme } from './model/solvers.js';
export { readImage, readTable, type ImageOptions } from './project/read-data.js';
export { Simulation, type FromXmlOptions, type LoadOptions, type RestoreOptions } from './project/simulation.js';
export type { SweepOptions } from './sweep/options.js';
export type { Sweep, SweepRow } from './sweep/results/sweep.js';
export { sweep } from './sweep/sweep.js';
export type { FieldPlotOptions } from './plot/fields/subject.js';
export type { Figure } from './plot/figure/figure.js';
export * as Plot from './plot/index.js';
export type { Table } from './plot/table.js';
export type { Cell } from './potts/cell.js';
export type { CustomEnergy, SiteCopy } from './potts/energies/custom.js';
export type { EnergySpec } from './potts/energies/list.js';
export type { InitializerSpec } from './potts/initializers/list.js';
export type { Link } from './potts/links/link.js';
export type { Networks, NetworkValues } from './potts/networks.js';
export type { NetworkOptions } from './scripting/networks/making.js';
export type { Network } from './scripting/networks/network.js';
export type { SolverChoice, SolverComparison } from './scripting/accuracy/comparison.js';
export type { Ledger, LedgerEntry } from './scripting/accuracy/ledger.js';
export type { StabilityReport } from './scripting/accuracy/stability-report.js';
export type { TimeStepError } from './scripting/accuracy/time-step-error.js';
export { DivergenceError } from './engine/divergence.js';
export type { CellField } from './scripting/fields/cell-field.js';
export type { CellScalarField, CellVectorField } from './scripting/fields/cell-level-field.js';
export type { ChemicalField as Field } from './scripting/fields/chemical-field.js';
export type { Secretor } from './scripting/fields/secretor.js';
export type { SiteVectorField as VectorField } from './scripting/fields/site-vector-field.js';
export { fit, type Fit, type FitOptions } from './scripting/fitting/fit.js';
export type { Observer } from './engine/observer.js';
export type { SimulationOptions } from './engine/options.js';
export type { OutputFile } from './scripting/output-folder.js';
export type { PlotWindow } from './scripting/pictures/plot-window.js';
export type { RecordOptions } from './scripting/pictures/recorder.js';
export type { Recording } from './scripting/pictures/recording.js';
export type { RunOptions } from './scripting/run.js';
export { CompuCell } from './scripting/steppables/compucell.js';
export { MitosisSteppableBase, MitosisSteppableClustersBase } from './scripting/steppables/mitosis-steppable.js';
export { ScriptError } from './scripting/steppables/script-error.js';
export {
  SecretionBasePy,
  SecretionBasePy as RunBeforeMCSSteppableBasePy,
  SteppableBasePy,
} from './scripting/steppables/steppable.js';
export type { Steppable } from './scripting/steppables/entry.js';
export type { FieldSettings } from './scripting/steering/field-settings.js';
export type { XmlElement } from './engine/steering/xml-edits.js';
export type { ReactionDiffusionSolverFvm } from './solvers/finite-volume/script-object.js';
export type {} from './solvers/list.js'; // It completes the types of solvers and fields.
export type { FieldStability } from './stability/report.js';
export { Units } from './stability/units.js';
