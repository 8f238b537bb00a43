import { choosesSubsteps, FLEXIBLE, REACTION } from '../../model/solver-families.js';
import type { FieldSpec, SolverName, SolverSpec } from '../../model/solvers.js';
import type { ModuleReader } from './assembly.js';
import { Sourced, type Origin, type Parts } from '../../cc3dml/sourced.js';
import { passOverBoxWatcher, readField } from './field.js';

/** Tags that a solver accepts without effect, and what to do instead. */
const UNUSED: Readonly<Record<string, string>> = {
  DeltaT: 'directly in <Steppable>; remove it, or move it into <DiffusionData>',
  ExtraTimesPerMCS: 'directly in <Steppable>; remove it, or move it into <DiffusionData>',
  GPUDeviceIndex: 'here, where the back end chooses the device; remove it',
  CellTypeVariableName: 'on terms, in which the variable is always CellType; remove it',
  Serialize: 'and no field is dumped; save the simulation or write its fields instead',
  ReadFromFile: 'and no dump is read; restore a saved simulation, or give <ConcentrationFileName>',
};

export function solverReader(solver: SolverName): ModuleReader {
  return (steppable, { solvers, files, dim, isHexagonal }) => {
    passOverBoxWatcher(steppable);
    for (const tag of steppable.all(...Object.keys(UNUSED))) tag.ignore(`has no effect ${UNUSED[tag.name]}`);
    const fields = steppable.all('DiffusionField').map((field) => field.with(readField(field, files, dim)));
    const spec = {
      solver,
      fields,
      frequency: steppable.attribute('Frequency')?.number(),
      scaleSecretion: steppable.flag('DoNotScaleSecretion', false),
      autoscaleDiffusion: steppable.flag('AutoscaleDiffusion'),
      fluctuationCompensator: steppable.flag('FluctuationCompensator'),
      deltaX: steppable.number('DeltaX'),
    };
    solvers.push(steppable.with(spec));
    for (const { place, label } of ignoredByCompuCell(solver, spec, fields, isHexagonal)) {
      const departure = `${label} takes effect here, but CompuCell3D 4.8 ignores it in ${solver}`;
      steppable.findings.warn(place, `${departure}; remove it if you need CompuCell3D's numbers`);
    }
  };
}

/** A model that was tuned in CompuCell3D changes when a tag that did nothing there takes effect. */
function ignoredByCompuCell(
  solver: SolverName,
  spec: Parts<SolverSpec>,
  fields: Sourced<Parts<FieldSpec>>[],
  isHexagonal: boolean,
): Origin[] {
  const automatic = choosesSubsteps(solver);
  const settings = [
    automatic && spec.scaleSecretion,
    automatic && fields.flatMap(({ value }) => [value.doNotDiffuseTo, value.doNotDecayIn]).flat(),
    (automatic || solver === FLEXIBLE) && isHexagonal && spec.autoscaleDiffusion,
    solver === REACTION && fields.map(({ value }) => value.initial),
  ];
  // Initial values from a file have rows, and CompuCell3D does read those.
  return settings
    .flat()
    .flatMap((setting) => (setting instanceof Sourced && !setting.origin.rows ? [setting.origin] : []));
}
