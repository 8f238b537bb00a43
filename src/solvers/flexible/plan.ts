import type { Expression } from '../../expression/tree.js';
import { extendedAxes } from '../../lattice/geometry.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Reaction, Stage, Transport } from '../../numerics/explicit/update.js';
import { boundariesOf } from '../shared/boundaries.js';
import type { Plan } from '../shared/explicit/explicit-solver.js';
import { latticeFactor, limitsOf, type SchemeRule } from '../shared/explicit/scheme.js';
import { secretionStages } from '../shared/program.js';
import type { SolverContext } from '../solver.js';

/** `FlexibleDiffusionSolverFE` takes the steps that it is told to, stable or not. */
export const flexibleScheme: SchemeRule = (solver, field, geometry, cellTypes) => {
  const { diffusion = 0, decay = 0, deltaT = 1, deltaX = 1, extraTimesPerMcs = 0 } = field;
  const { doNotDiffuseTo = [], doNotDecayIn = [] } = field;
  const diffusionNumber = (latticeFactor(solver, geometry) * diffusion * deltaT) / deltaX ** 2;
  const transport: Transport = {
    diffusion: cellTypes.table((type) => (doNotDiffuseTo.includes(type) ? 0 : diffusionNumber)),
    decay: cellTypes.table((type) => (doNotDecayIn.includes(type) ? 0 : decay * deltaT)),
    axes: extendedAxes(geometry.dim).reverse(),
    boundaries: boundariesOf(field, geometry, deltaX),
    wallMaterial: 'own',
  };
  return {
    substeps: 1 + extraTimesPerMcs,
    transport,
    limits: limitsOf(field, cellTypes, doNotDiffuseTo),
    secretion: 'whole',
  };
};

/** `FastDiffusionSolver2DFE` is the flexible solver with fewer settings. It has walls in x and y even on a line. */
export const fast2dScheme: SchemeRule = (solver, field, geometry, cellTypes) => {
  const { substeps, transport } = flexibleScheme(solver, { ...field, doNotDiffuseTo: [] }, geometry, cellTypes);
  return { substeps, transport: { ...transport, axes: ['x', 'y'] }, secretion: 'whole' };
};

/** `FlexibleDiffusionSolverFE`: all secretion, and then each field in turn, coupled to the others in its first update. */
export const flexiblePlan: Plan = (spec, context, secretions) => {
  const { grid, cellTypes, fields } = context;
  const secreting = spec.fields.flatMap(({ secretion }, index) =>
    secretionStages(fields[index], secretions.sources(secretion)),
  );
  const diffusing = spec.fields.flatMap((settings, index): Stage[] => {
    const { substeps, transport, limits } = flexibleScheme(spec, settings, grid, cellTypes);
    const update = { field: fields[index], transport, limits };
    const reaction = couplingOf(settings, context);
    if (!reaction) return [{ updates: [update], repeats: substeps }];
    const coupled = { updates: [{ ...update, reaction }], repeats: 1 };
    return substeps > 1 ? [coupled, { updates: [update], repeats: substeps - 1 }] : [coupled];
  });
  return [...secreting, ...diffusing];
};

/** `FastDiffusionSolver2DFE`: each field secretes, and then takes its updates. */
export const fast2dPlan: Plan = (spec, { grid, cellTypes, fields }, secretions) =>
  spec.fields.flatMap((settings, index) => {
    const field = fields[index];
    const { substeps, transport } = fast2dScheme(spec, settings, grid, cellTypes);
    const first = secretionStages(field, secretions.sources(settings.secretion));
    return [...first, { updates: [{ field, transport }], repeats: substeps }];
  });

/** The coupling, wherever the field diffuses. */
export function couplingOf(settings: FieldSpec, { fields, cellTypes }: SolverContext): Reaction | undefined {
  const variables = new Map(fields.map((field) => [field.name, field]));
  const term = couplingTerm(settings, [...variables.keys()]);
  const scale = cellTypes.table((type) => (settings.doNotDiffuseTo?.includes(type) ? 0 : 1));
  return term && { term, variables, scale };
}

/** The field times a weighted sum of those of its solver's fields that it is coupled to. */
export function couplingTerm({ name, coupling = [] }: FieldSpec, known: readonly string[]): Expression | undefined {
  const terms = coupling
    .filter(({ field }) => known.includes(field))
    .map(({ field, coefficient }) => times({ kind: 'number', value: coefficient }, field));
  if (terms.length === 0) return undefined;
  const sum = terms.reduce((left, right) => ({ kind: 'binary', operator: '+', left, right }));
  return times(sum, name);
}

function times(left: Expression, name: string): Expression {
  return { kind: 'binary', operator: '*', left, right: { kind: 'variable', name } };
}
