import type { SolverName } from '../../model/solvers.js';
import type { ModuleReader } from '../assembly.js';
import { passOverBoxWatcher, readField } from './field.js';

/** Tags that a solver accepts without effect, and what to do instead. */
const UNUSED: Readonly<Record<string, string>> = {
  DeltaT: 'directly in <Steppable>; remove it, or move it into <DiffusionData>',
  ExtraTimesPerMCS: 'directly in <Steppable>; remove it, or move it into <DiffusionData>',
  GPUDeviceIndex: 'on the choice of a device; remove it',
  CellTypeVariableName: 'on terms, in which the variable is always CellType; remove it',
  Serialize: 'and no field is dumped; save the simulation or write its fields instead',
  ReadFromFile: 'and no dump is read; restore a saved simulation, or give <ConcentrationFileName>',
};

export function solverReader(solver: SolverName): ModuleReader {
  return (steppable, { solvers, files }) => {
    passOverBoxWatcher(steppable);
    for (const tag of steppable.all(...Object.keys(UNUSED))) tag.ignore(`has no effect ${UNUSED[tag.name]}`);
    solvers.push(
      steppable.with({
        solver,
        fields: steppable.all('DiffusionField').map((field) => field.with(readField(field, files))),
        frequency: steppable.attribute('Frequency')?.number(),
        scaleSecretion: steppable.flag('DoNotScaleSecretion', false),
        autoscaleDiffusion: steppable.flag('AutoscaleDiffusion'),
        fluctuationCompensator: steppable.flag('FluctuationCompensator'),
        deltaX: steppable.number('DeltaX'),
      }),
    );
  };
}
