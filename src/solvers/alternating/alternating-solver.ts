import type { Program } from '../../numerics/explicit/backend.js';
import { noTerms } from '../../stability/ledger/terms.js';
import { replay } from '../../stability/ledger/replay.js';
import { boundsScan } from '../shared/bounds-scan.js';
import { initialValues } from '../shared/initial-values.js';
import { createSecretion, domainOf, secretionStages } from '../shared/program.js';
import { replayingAuditor } from '../shared/replaying.js';
import type { AuditorFactory, SolverFactory } from '../solver.js';
import { compileUpdates } from './updates.js';

/** `FlexibleDiffusionSolverADE`: all secretion, and then each field's sweeps. */
export const alternatingSolver: SolverFactory = async (spec, context) => {
  const secretions: Program[] = [];
  for (const [index, { secretion }] of spec.fields.entries()) {
    secretions.push(await createSecretion(secretion, context.fields[index], context));
  }
  const update = compileUpdates(spec, context);
  return {
    start: await initialValues(spec.fields, context),
    bounds: await boundsScan(context),
    step() {
      for (const secretion of secretions) void secretion.run();
      update();
    },
    dispose: () => secretions.forEach((secretion) => secretion.dispose()),
  };
};

export const auditor: AuditorFactory = (spec, index, original) =>
  replayingAuditor(index, original, ({ context, secretions }) => {
    const secreting = context.fields.map((field, i) =>
      replay(secretionStages(field, secretions.sources(spec.fields[i].secretion)), field, domainOf(context)),
    );
    const update = compileUpdates(spec, context);
    return [
      (terms) => secreting.forEach((secrete, i) => secrete(i === index ? terms : noTerms())),
      (terms) => update({ index, terms }),
    ];
  });
