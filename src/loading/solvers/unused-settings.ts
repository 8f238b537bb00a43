import type { ModelPath } from '../../model/diagnostics.js';
import { Report, type Findings } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import type { SecretionSpec, SolverSpec } from '../../model/solvers.js';
import type { SolverKind } from '../../solvers/kind.js';
import { solverOf, SOLVERS } from '../../solvers/list.js';

/** Why the solvers that choose their own substeps need none of these. */
const IN_LATTICE_UNITS = 'works in sites and steps and chooses its own substeps; remove it';
const TIME_STEPPING = ['deltaT', 'extraTimesPerMcs', 'deltaX'];

/** Warns of every setting that is accepted and changes nothing. */
export function checkUnusedSettings(model: Model, findings: Findings): void {
  model.solvers?.forEach((spec, i) => {
    const [kind, report] = [solverOf(spec), new Report(findings, ['solvers', i])];
    const { deltaX, deltaT, ...settings } = spec;
    checkUses(settings, kind, (other) => other.solverUses?.(model) ?? [], report);
    const isUnused = (key: keyof SolverSpec): boolean => !kind.solverUses?.(model).includes(key);
    if (deltaX !== undefined && isUnused('deltaX'))
      report.unused('deltaX', `on ${kind.name} as a whole here; remove it`);
    if (deltaT !== undefined && isUnused('deltaT')) {
      report.unused('deltaT', `on ${kind.name} as a whole; remove it, or give it to a field, in its settings`);
    }
    spec.fields.forEach((field, j) => {
      checkUses(field, kind, (other) => other.fieldUses(field), report.within('fields', j), kind.solverUses?.(model));
      if (kind.fieldUses(field).includes('michaelisMenten')) return;
      checkMichaelisMenten(field.secretion, report.within('fields', j, 'secretion'));
    });
  });
  checkSweepEvents(model, findings);
}

/** A setting that no solver names is one that all use. */
function checkUses(
  spec: object,
  kind: SolverKind,
  usesOf: (kind: SolverKind) => readonly string[],
  report: Report,
  wholeUses: readonly string[] = [],
): void {
  for (const [key, setting] of Object.entries(spec)) {
    const asksNothing = setting === undefined || setting === (key === 'scaleSecretion');
    const user = !asksNothing && !usesOf(kind).includes(key) && SOLVERS.find((other) => usesOf(other).includes(key));
    if (!user) continue;
    const automatic = TIME_STEPPING.includes(key) && kind.choosesSubsteps;
    const elsewhere = wholeUses.includes(key) ? 'give it once for the whole solver' : `use ${user.name}`;
    const fix = automatic ? `, which ${IN_LATTICE_UNITS}` : `; remove it, or ${elsewhere}`;
    for (const keys of entriesOf(key, setting)) report.warn(keys, `\`${key}\` has no effect in ${kind.name}${fix}`);
  }
}

/** The paths of a setting's entries, each of which is a tag of its own in a file. */
function entriesOf(key: string, setting: unknown): ModelPath[] {
  if (Array.isArray(setting)) return setting.map((_, i) => [key, i]);
  return key.endsWith('ByType') ? Object.keys(setting as object).map((type) => [key, type]) : [[key]];
}

function checkMichaelisMenten({ uptake = {} }: SecretionSpec = {}, report: Report): void {
  for (const [type, { michaelisMenten }] of Object.entries(uptake)) {
    if (michaelisMenten === undefined) continue;
    report.within('uptake', type).unused('michaelisMenten', 'outside the steady-state solvers; remove it');
  }
}

function checkSweepEvents({ potts, solvers = [], sweepSecretion = [] }: Model, findings: Findings): void {
  sweepSecretion.forEach(({ secretion }, i) => {
    checkMichaelisMenten(secretion, new Report(findings, ['sweepSecretion', i, 'secretion']));
  });
  if (potts?.attemptsPerSite !== 0) return;
  const reason = 'within the sweep, and with `attemptsPerSite` 0 there is none';
  sweepSecretion.forEach((_, i) => {
    findings.warn(['sweepSecretion', i], `this secretion never happens: it fires ${reason}; move it into the solver`);
  });
  solvers.forEach(({ callsInSweep }, i) => {
    if (!callsInSweep) return;
    findings.warn(['solvers', i, 'callsInSweep'], `the extra calls never happen: they fall ${reason}; remove them`);
  });
}
