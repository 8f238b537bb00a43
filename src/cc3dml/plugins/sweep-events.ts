import { unknownName } from '../../model/diagnostics.js';
import type { Assembly } from '../assembly.js';
import { firstOfEach } from '../patterns.js';
import { readSecretion } from '../secretion.js';
import { Sourced } from '../sourced.js';
import { passOverBoxWatcher } from '../steppables/field.js';
import type { Tag } from '../tag.js';

export function readSecretionPlugin(plugin: Tag, { sweepSecretion }: Assembly): void {
  for (const field of plugin.all('Field')) {
    passOverBoxWatcher(field);
    const extra = field.attribute('ExtraTimesPerMC')?.number();
    sweepSecretion.push(
      field.with({
        field: field.requiredAttribute('Name').name(),
        secretion: readSecretion(field),
        firings: extra?.map((times) => times + 1),
      }),
    );
  }
}

export function readSolverCaller(plugin: Tag, { solvers }: Assembly): void {
  const names = solvers.map(({ value: { solver } }) => (solver instanceof Sourced ? solver.value : solver));
  const calls = firstOfEach(plugin.all('CallPDE'), (call) => call.requiredAttribute('PDESolverName').name().value);
  for (const [name, call] of calls) {
    const solver = solvers[names.findIndex((known) => known === name)];
    if (solver) solver.value.callsInSweep = call.requiredAttribute('ExtraTimesPerMC').number();
    else call.refuse(`<CallPDE> names a solver that is not in this model: ${unknownName('solver', name, names)}`);
  }
}
