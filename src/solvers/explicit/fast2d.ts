import { secretionStages } from '../program.js';
import type { Plan } from './explicit-solver.js';
import { fast2dScheme } from './scheme.js';

/** `FastDiffusionSolver2DFE`: each field secretes, and then takes its updates. */
export const fast2dPlan: Plan = (spec, { grid, cellTypes, fields }, secretions) =>
  spec.fields.flatMap((settings, index) => {
    const field = fields[index];
    const { substeps, transport } = fast2dScheme(spec, settings, grid, cellTypes);
    const first = secretionStages(field, secretions.sources(settings.secretion));
    return [...first, { updates: [{ field, transport }], repeats: substeps }];
  });
