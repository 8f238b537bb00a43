import { Sourced, type Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { LIMITS } from '../../model/limits.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { count } from '../../settings/scalars.js';
import { readAll, readBy, type Reading, type Settings } from '../../settings/setting.js';
import { list, object, oneOf, optional } from '../../settings/shape.js';
import { attribute, toggle } from '../../settings/tags.js';
import type { SolverKind } from '../../solvers/kind.js';
import { SOLVER_NAMES, SOLVERS, type OwnSolverSettings } from '../../solvers/list.js';
import { FIELD, passOverBoxWatcher, readField } from './field.js';

/** Tags that a solver accepts without effect, and what to do instead. */
const UNUSED: Readonly<Record<string, string>> = {
  ExtraTimesPerMCS: 'directly in <Steppable>; remove it, or move it into <DiffusionData>',
  GPUDeviceIndex: 'here, where the back end chooses the device; remove it',
  CellTypeVariableName: 'on terms, in which the variable is always CellType; remove it',
  SimpleMassConservation:
    'here or in CompuCell3D 4.8; to keep what cells hold as they move, add <FluctuationCompensator/>',
  Serialize: 'and no field is dumped; save the simulation or write its fields instead',
  ReadFromFile: 'and no dump is read; restore a saved simulation, or give <ConcentrationFileName>',
};

type SolverSettings = Omit<SolverSpec, 'solver' | 'fields'>;

const SHARED: Settings<Omit<SolverSettings, keyof OwnSolverSettings>> = {
  frequency: attribute('Frequency', count()),
  // The PDESolverCaller plugin fills it in.
  callsInSweep: readBy(optional(count(0, LIMITS.callsInSweep)), () => undefined),
  scaleSecretion: toggle('DoNotScaleSecretion', false),
  autoscaleDiffusion: toggle('AutoscaleDiffusion'),
  fluctuationCompensator: toggle('FluctuationCompensator'),
};

const SETTINGS = Object.assign(
  { ...SHARED },
  ...SOLVERS.map((kind) => kind.solverSettings),
) as Settings<SolverSettings>;

export const SOLVER = object<SolverSpec>({
  solver: oneOf('solver', SOLVER_NAMES),
  fields: list(object<FieldSpec>(FIELD), { max: LIMITS.fields }),
  ...SETTINGS,
});

export function readSolver(kind: SolverKind, steppable: Tag, reading: Reading): Sourced<Parts<SolverSpec>> {
  passOverBoxWatcher(steppable);
  for (const tag of steppable.all(...Object.keys(UNUSED))) tag.ignore(`has no effect ${UNUSED[tag.name]}`);
  const fields = steppable.all('DiffusionField').map((field) => readField(field, reading));
  const spec = { solver: kind.name, fields, ...readAll<SolverSettings>(SETTINGS, steppable, reading) };
  // A model that was tuned in CompuCell3D changes when a tag that did nothing there takes effect.
  for (const setting of kind.departures?.(spec, reading).flat(Infinity) ?? []) {
    // Initial values from a file have rows, and CompuCell3D does read those.
    if (!(setting instanceof Sourced) || setting.origin.rows) continue;
    const departure = `${setting.origin.label} takes effect here, but CompuCell3D 4.8 ignores it in ${kind.name}`;
    steppable.findings.warn(setting.origin.place, `${departure}; remove it if you need CompuCell3D's numbers`);
  }
  return steppable.with(spec);
}
