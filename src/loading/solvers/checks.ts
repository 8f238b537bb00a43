import { AXES } from '../../lattice/geometry.js';
import { CellTypes } from '../../model/cell-types.js';
import { siteRows } from '../../model/data/sites.js';
import { tableBehind } from '../../model/data/tables.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import { scalarFieldNames, solvedFields, type SolvedField } from '../../model/fields.js';
import { Findings, Report } from '../../model/findings.js';
import { offLattice } from '../../model/lattice.js';
import { geometryOf, type Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { repeats } from '../../model/repeats.js';
import type { SiteValues } from '../../model/solvers.js';
import { energyOf } from '../../potts/energies/list.js';
import { oncePerTable, refuseMisfit } from '../../settings/tables.js';
import { checkTimeSchemes } from '../../solvers/shared/check-time-schemes.js';
import { solverOf } from '../../solvers/list.js';

export function checkSolvers(model: Model, findings: Findings): void {
  const { solvers = [], sweepSecretion = [] } = model;
  for (const i of repeats(solvers.map(({ solver }) => solver))) {
    findings.error(['solvers', i], `${solvers[i].solver} is given twice; put all its fields into one`);
  }
  solvers.forEach((spec, i) => {
    const report = new Report(findings, ['solvers', i]);
    if (spec.fields.length === 0)
      report.warn([], `${spec.solver} has no field, so it does nothing; add one or remove it`);
    solverOf(spec).check?.(spec, model, report);
  });
  checkFieldNames(model, findings);
  for (const solved of solvedFields(model)) {
    const { initial } = solved.field;
    checkThresholds(solved, findings);
    if (typeof initial === 'object') checkSiteValues(initial, model, new Report(findings, [...solved.path, 'initial']));
  }
  const known = scalarFieldNames(model);
  sweepSecretion.forEach(({ field }, i) => {
    if (!known.includes(field)) findings.error(['sweepSecretion', i, 'field'], unknownName('field', field, known));
  });
}

/** What the solvers refuse in a valid model, and where their numbers do not mean what a reader would think. */
export function solverDiagnostics(model: Model): Diagnostic[] {
  const [findings, cellTypes] = [new Findings(), new CellTypes(model.cellTypes)];
  model.solvers?.forEach((spec, i) => {
    const [kind, report] = [solverOf(spec), new Report(findings, ['solvers', i])];
    kind.checkValid?.(spec, geometryOf(model), cellTypes, report);
    if (kind.whyNoTimeScheme === null) return;
    const fix = 'move the field to DiffusionSolverFE, or remove `timeScheme`';
    checkTimeSchemes(spec, report, () => `${kind.name} ${kind.whyNoTimeScheme}; ${fix}`);
  });
  return findings.all;
}

function checkFieldNames(model: Model, findings: Findings): void {
  const named = [
    ...solvedFields(model).map(({ field, path }) => ({ name: field.name, path })),
    ...(model.extraFields ?? []).map(({ name }, i) => ({ name, path: ['extraFields', i] })),
    ...(model.energies ?? []).flatMap((spec, i) =>
      (energyOf(spec).fields?.(spec) ?? []).map((name) => ({ name, path: ['energies', i] })),
    ),
  ];
  for (const i of repeats(named.map(({ name }) => name))) {
    findings.error(named[i].path, `the field "${named[i].name}" is declared twice; rename or remove one`);
  }
}

function checkThresholds({ field: { thresholds = {} }, path }: SolvedField, findings: Findings): void {
  const { min = 0, max = Infinity } = thresholds;
  if (min >= max)
    findings.error([...path, 'thresholds'], `the minimum ${min} is not below the maximum ${max}; lower it`);
}

const checkSiteValues = oncePerTable((sites: SiteValues, { dim }, report) => {
  if (!tableBehind(sites) && AXES.some((axis) => sites[axis].length !== sites.value.length)) {
    return report.error([], 'the columns x, y, z and value differ in length; give each one entry for every site');
  }
  if (refuseMisfit(sites, dim, report)) return;
  const { x, y, z, length } = siteRows(sites);
  for (let row = 0; row < length && !report.isFull; row++) {
    const fault = offLattice(dim, x(row), y(row), z(row));
    if (fault) report.error(['x', row], fault);
  }
});
