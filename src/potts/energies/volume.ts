import type { Constraint, VolumeSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { constraintChange, modelConstraints } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';
import { compileFormula } from './formula.js';

/** H = Σ λ(V − V₀)² over cells, or the model's own formula in place of the square. */
export async function volume(spec: VolumeSpec, { tissue }: EnergyContext): Promise<Energy> {
  const byType = modelConstraints(spec, tissue.cellTypes);
  const termChange = spec.expression === undefined ? constraintChange : await formulaChange(spec.expression);
  const grow = (cell: Cell | null, step: number): number =>
    cell === null ? 0 : termChange(byType === null ? cell.settings.volume : byType[cell.typeId], cell.volume, step);
  return { change: ({ gainer, loser }) => grow(gainer, 1) + grow(loser, -1) };
}

async function formulaChange(text: string): Promise<typeof constraintChange> {
  const term = await compileFormula(text, ['LambdaVolume', 'Volume', 'Vtarget']);
  return ({ lambda, target }: Constraint, value, step) =>
    term(lambda, value + step, target) - term(lambda, value, target);
}
