import { AXES, formatDim } from '../../lattice/geometry.js';
import { siteRows } from '../../model/data/sites.js';
import { tableBehind } from '../../model/data/tables.js';
import type { ModelPath } from '../../model/diagnostics.js';
import { scalarFieldNames, solvedFields, type SolvedField } from '../../model/fields.js';
import { Report, type Findings } from '../../model/findings.js';
import { offLattice } from '../../model/lattice.js';
import type { Model } from '../../model/model.js';
import { nearestName, unknownName } from '../../model/names.js';
import { repeats } from '../../model/repeats.js';
import { DIFFUSION_FE, FAST, FLEXIBLE } from '../../model/solver-families.js';
import type { SiteValues, SolverSpec } from '../../model/solvers.js';
import { energyOf } from '../../potts/energies/list.js';
import { oncePerTable } from '../../settings/tables.js';

export function checkSolvers(model: Model, findings: Findings): void {
  const { solvers = [], sweepSecretion = [] } = model;
  for (const i of repeats(solvers.map(({ solver }) => solver))) {
    findings.error(['solvers', i], `${solvers[i].solver} is given twice; put all its fields into one`);
  }
  solvers.forEach((solver, i) => checkSolver(model, solver, ['solvers', i], findings));
  checkFieldNames(model, findings);
  for (const solved of solvedFields(model)) {
    const { initial } = solved.field;
    checkThresholds(solved, findings);
    checkCoupling(solved, findings);
    if (typeof initial === 'object') checkSiteValues(initial, model, new Report(findings, [...solved.path, 'initial']));
  }
  const known = scalarFieldNames(model);
  sweepSecretion.forEach(({ field }, i) => {
    if (!known.includes(field)) findings.error(['sweepSecretion', i, 'field'], unknownName('field', field, known));
  });
}

function checkSolver({ dim, latticeType }: Model, spec: SolverSpec, path: ModelPath, findings: Findings): void {
  const { solver, fields, autoscaleDiffusion } = spec;
  const hexagonal = latticeType === 'hexagonal';
  if (fields.length === 0) findings.warn(path, `${solver} has no field, so it does nothing; add one or remove it`);
  if (solver === FAST && (hexagonal || dim.z > 1)) {
    const lattice = hexagonal ? 'hexagonal' : formatDim(dim);
    findings.error(path, `${FAST} needs a square lattice in xy, and this one is ${lattice}; use ${FLEXIBLE}`);
  }
  if (DIFFUSION_FE.includes(solver) && hexagonal && !autoscaleDiffusion) {
    const factor = dim.z > 1 ? 2 ** (4 / 3) : Math.sqrt(3);
    findings.warn(
      path,
      `on this hexagonal lattice the fields spread ${factor.toFixed(2)} times as fast as on a square one, as they do ` +
        'in CompuCell3D; add `autoscaleDiffusion` to make the two agree',
    );
  }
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

function checkCoupling({ solver, field: { coupling = [] }, path }: SolvedField, findings: Findings): void {
  if (solver.solver !== FLEXIBLE) return;
  const known = solver.fields.map(({ name }) => name);
  coupling.forEach(({ field }, i) => {
    if (known.includes(field)) return;
    findings.warn(
      [...path, 'coupling', i],
      `this coupling term is dropped, since ${FLEXIBLE} has no field "${field}"; ` +
        `did you mean "${nearestName(field, known)}"?`,
    );
  });
}

const checkSiteValues = oncePerTable((sites: SiteValues, { dim }, report) => {
  if (!tableBehind(sites) && AXES.some((axis) => sites[axis].length !== sites.value.length)) {
    return report.error([], 'the columns x, y, z and value differ in length; give each one entry for every site');
  }
  const { x, y, z, length } = siteRows(sites);
  for (let row = 0; row < length && !report.isFull; row++) {
    const fault = offLattice(dim, x(row), y(row), z(row));
    if (fault) report.error(['x', row], fault);
  }
});
