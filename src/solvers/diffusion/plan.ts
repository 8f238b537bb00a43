import type { Plan } from '../shared/explicit/explicit-solver.js';
import { diffusionScheme } from '../shared/explicit/scheme.js';
import { secretionStages } from '../shared/program.js';

/** `DiffusionSolverFE`: each field in turn, with a share of the secretion after each substep or all of it first. */
export const diffusionPlan: Plan = (spec, { grid, cellTypes, fields }, secretions) =>
  spec.fields.flatMap((settings, index) => {
    const field = fields[index];
    const { substeps, transport, limits } = diffusionScheme(spec, settings, grid, cellTypes);
    if (spec.scaleSecretion === false) {
      const first = secretionStages(field, secretions.sources(settings.secretion));
      return [...first, { updates: [{ field, transport, limits }], repeats: substeps }];
    }
    const sources = secretions.sources(settings.secretion, substeps);
    return [{ updates: [{ field, transport, limits, sources }], repeats: substeps }];
  });
