import { oneForEach } from '../../cc3dml/patterns.js';
import { Sourced } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { unknownName } from '../../model/names.js';
import type { SecretionSpec } from '../../model/solvers.js';
import { readAll } from '../../settings/setting.js';
import { passOverBoxWatcher } from '../solvers/field.js';
import { SECRETION } from '../solvers/secretion.js';
import type { Assembly } from './assembly.js';

export function readSecretionPlugin(plugin: Tag, assembly: Assembly): void {
  plugin.all('DisablePixelTracker', 'DisableBoundaryPixelTracker');
  for (const field of plugin.all('Field')) {
    passOverBoxWatcher(field);
    const times = field.attribute('ExtraTimesPerMC');
    const extra = times?.number();
    if (extra && extra.value < 0) times?.error(`is ${extra.value}, which is negative; give 0 or more`);
    assembly.sweepSecretion.push(
      field.with({
        field: field.requiredAttribute('Name').name(),
        secretion: readAll<SecretionSpec>(SECRETION, field, assembly),
        firings: extra && times?.with(extra.value + 1),
      }),
    );
  }
}

export function readSolverCaller(plugin: Tag, { solvers }: Assembly): void {
  const names = solvers.map(({ value: { solver } }) => (solver instanceof Sourced ? solver.value : solver));
  const calls = oneForEach(
    plugin.all('CallPDE'),
    'first',
    (call) => call.requiredAttribute('PDESolverName').name().value,
  );
  for (const [name, call] of calls) {
    const solver = solvers[names.findIndex((known) => known === name)];
    if (solver) solver.value.callsInSweep = call.requiredAttribute('ExtraTimesPerMC').number();
    else call.refuse(`<CallPDE> names a solver that is not in this model: ${unknownName('solver', name, names)}`);
  }
}
