import { ENDS } from '../../lattice/boundary.js';
import type { Field } from '../../lattice/field.js';
import type { FieldSpec } from '../../model/solvers.js';
import type { Auditor, Terms } from '../../stability/ledger/terms.js';
import { wallName } from '../../stability/walls/flows.js';
import { Secretions } from '../shared/secretion.js';
import type { AuditorFactory, SolverContext } from '../solver.js';
import { limitEquation } from './limit-equation.js';
import { limitAuditor } from './limit-ledger.js';
import { steadySources } from './sources.js';
import { SteadyAxis } from './steady-axis.js';

export const auditor: AuditorFactory = (spec, index, context) => {
  const [settings, field, secretions] = [spec.fields[index], context.fields[index], new Secretions(context)];
  const own = settings.longTimeLimit
    ? limitAuditor(limitEquation(spec, settings, context.grid, context.cellTypes), field, context, secretions)
    : steadyAuditor(settings, field, context, secretions);
  return Promise.resolve({ ...own, dispose: () => secretions.dispose() });
};

/**
 * In a steady state the sources, the decay and the walls cancel, and the residual is what they fail to. The total
 * itself jumps to that of the new solution, which is entered apart.
 */
function steadyAuditor(spec: FieldSpec, field: Field, context: SolverContext, secretions: Secretions): Auditor {
  const { grid, tissue } = context;
  const { passes, held } = steadySources(spec, field, context, secretions);
  const axes = grid.axes.map((axis) => new SteadyAxis(axis, spec, grid.dim));
  const decay = (spec.decay ?? 0) * (spec.deltaT ?? 1);
  const sources = new Float64Array(grid.length);

  /** Enters what a node gets through walls, and gives all that it gets by diffusion. */
  function tallyDiffusion(site: number, position: readonly number[], weight: number, terms: Terms): number {
    let gain = 0;
    axes.forEach((line, i) => {
      const { axis } = line;
      for (const end of ENDS) {
        const other = line.neighbourOf(position[i], end);
        const difference = field.values[site + (other - position[i]) * grid.stride[axis]] - field.values[site];
        const flow = weight * line.conductance * difference;
        const onWall = position[i] === (end === 'min' ? 0 : grid.dim[axis] - 1);
        const slopeFlow = onWall ? 2 * weight * line.slopeInflow(end) : 0;
        if (line.weightAt(other) === 0) terms[wallName({ axis, end: other === 0 ? 'min' : 'max' })] += flow;
        terms[wallName({ axis, end })] += slopeFlow;
        gain += flow + slopeFlow;
      }
    });
    return gain;
  }

  return {
    before(terms) {
      for (const start of grid.rowStarts) for (const pass of passes) pass(sources, start, start, grid.rowLength);
      terms.settled -= field.total();
    },
    after(terms) {
      terms.settled += field.total();
      grid.forEachSite((site, x, y, z) => {
        const position = grid.axes.map((axis) => ({ x, y, z })[axis]);
        const weight = axes.reduce((product, line, i) => product * line.weightAt(position[i]), 1);
        if (weight === 0) return;
        const decayed = -weight * decay * field.values[site];
        const diffused = tallyDiffusion(site, position, weight, terms);
        terms.decayed += decayed;
        if (!Number.isNaN(held?.[tissue.types[site]] ?? NaN)) terms.held -= diffused + decayed;
        else terms[sources[site] > 0 ? 'secreted' : 'takenUp'] += weight * sources[site];
      });
    },
  };
}
