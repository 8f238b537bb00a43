import { mentions } from '../../expression/time.js';
import { AXES, extendedAxes, type Geometry } from '../../lattice/geometry.js';
import { MEDIUM, type CellTypes } from '../../model/cell-types.js';
import { scalarFieldNames } from '../../model/fields.js';
import type { Report } from '../../model/findings.js';
import { geometryOf, type Model } from '../../model/model.js';
import { repeats } from '../../model/repeats.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';
import { LIMITS } from '../../model/limits.js';
import { formatCount } from '../../model/words.js';
import { checkWalls } from '../shared/check-walls.js';
import { hasDiffusivityField, secondsOf, substepOf, withAllWalls } from './settings.js';
import { lossesByType } from './spectrum.js';
import { namesIn, symbolOf } from './terms.js';

export function check(spec: SolverSpec, model: Model, report: Report): void {
  const geometry = geometryOf(model);
  if (model.latticeType === 'hexagonal') {
    report.error([], `${spec.solver} needs a square lattice, and this one is hexagonal; use ReactionDiffusionSolverFE`);
  }
  checkWalls({ ...spec, fields: spec.fields.map((field) => withAllWalls(field, geometry)) }, model, report);
  checkTerms(spec, model, report);
  spec.fields.forEach((field, i) => {
    checkSwitches(field, report.within('fields', i));
    if (field.secretion?.onContact?.length) {
      report.warn(
        ['fields', i, 'secretion', 'onContact', 0],
        `only the sites that touch secrete here, as in the other solvers, but in CompuCell3D's ${spec.solver} the whole cell does; ` +
          'raise the rate if the model was tuned there',
      );
    }
    checkSlopes(field, geometry, report.within('fields', i, 'boundaries'));
  });
}

function checkTerms(spec: SolverSpec, model: Model, report: Report): void {
  const symbols = spec.fields.map(symbolOf);
  for (const i of repeats(symbols)) {
    report.error(['fields', i, 'reaction', 'symbol'], `two fields have the symbol ${symbols[i]}; give each its own`);
  }
  const names = namesIn(spec);
  const hidden = scalarFieldNames(model).filter((name) => typeof names.get(name) === 'string');
  spec.fields.forEach(({ reaction = {}, additionalTerm }, i) => {
    const here = report.within('fields', i);
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(reaction.symbol ?? '_') || (AXES as readonly string[]).includes(symbols[i])) {
      here.error(
        ['reaction', 'symbol'],
        `a formula cannot call a field "${symbols[i]}"; give a name such as u, and not x, y or z`,
      );
    }
    const terms = (['multiplier', 'independent'] as const).flatMap((key) =>
      (reaction[key] ?? []).map((text, j) => ({ path: ['reaction', key, j], text })),
    );
    if (additionalTerm !== undefined) terms.push({ path: ['additionalTerm'], text: additionalTerm });
    for (const { path, text } of terms) {
      here.formula(path, text, [...names.keys()]);
      for (const name of hidden.filter((each) => mentions(text, each))) {
        here.warn(path, `${name} is built in, and is not the field of that name here; to read a field, use its symbol`);
      }
    }
  });
}

/** As in CompuCell3D, coefficients wait for the tag that turns them on. A model that says `'constant'` or `false` means that. */
function checkSwitches(field: FieldSpec, report: Report): void {
  const { diffusivity, membranes, diffusionByType = {} } = field;
  for (const type of Object.keys(diffusionByType)) {
    const isOverruled = diffusivity === 'fieldEverywhere' || (type === MEDIUM && hasDiffusivityField(field));
    const reason = isOverruled
      ? 'where a field gives the diffusivity; remove it'
      : "without `diffusivity: 'byType'`; add that";
    if (isOverruled || !diffusivity)
      report.warn(['diffusionByType', type], `\`diffusionByType\` has no effect ${reason}`);
  }
  for (const key of ['permeability', 'permeabilityBias'] as const) {
    if (membranes !== undefined || !field[key]?.length) continue;
    report.warn([key, 0], `\`${key}\` has no effect without \`membranes: true\`; add that`);
  }
  const pairs = (field.permeability ?? []).map(({ types }) => types);
  for (const i of repeats(pairs.map((types) => JSON.stringify(types.toSorted())))) {
    report.warn(
      ['permeability', i],
      `the membrane between ${pairs[i].join(' and ')} is given twice, and the last counts; remove one`,
    );
  }
  pairs.forEach((types, i) => {
    if (types.every((type) => type === MEDIUM))
      report.warn(['permeability', i], `${MEDIUM} has no membrane within it; remove this`);
  });
}

function checkSlopes({ name, boundaries }: FieldSpec, { dim }: Geometry, report: Report): void {
  for (const axis of extendedAxes(dim)) {
    const walls = boundaries?.[axis];
    const wall = typeof walls === 'object' ? walls.max : undefined;
    if (!wall || !('derivative' in wall) || wall.derivative === 0) continue;
    report.warn(
      [axis, 'max'],
      `in this solver \`derivative\` is the slope into the lattice, as in CompuCell3D, so a positive one drains "${name}" ` +
        `at ${axis} max, where in the other solvers it feeds; check the sign`,
    );
  }
}

/** Refuses a model whose every call would take practically for ever. */
export function checkSubsteps(solver: SolverSpec, geometry: Geometry, cellTypes: CellTypes, report: Report): void {
  // The model may have other errors, such as a misspelt type.
  const areKnown = (types: readonly string[]): boolean => types.every((type) => cellTypes.names.includes(type));
  solver.fields.forEach((given, index) => {
    const permeability = given.permeability?.filter(({ types }) => areKnown(types));
    const permeabilityBias = given.permeabilityBias?.filter(({ from, to }) => areKnown([from, to]));
    const field = { ...given, permeability, permeabilityBias };
    const { fastest, atMembrane } = lossesByType({ solver, field, geometry, cellTypes });
    const needed = secondsOf(solver) / substepOf(solver, fastest);
    if (needed <= LIMITS.substeps) return;
    report.error(
      ['fields', index, atMembrane ? 'permeability' : 'diffusion'],
      `field ${field.name} needs about ${needed.toExponential(1)} substeps in each call, and the limit is ${formatCount(LIMITS.substeps)}; ` +
        'check that its constants are per second and in the lengths of `deltaX`, or shorten `deltaT`',
    );
  });
}
