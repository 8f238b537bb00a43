import type { Constraint, VolumeSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { constraintChange, modelConstraints } from './by-type.js';
import type { Energy, EnergyContext } from './energy.js';
import { compileFormula } from './formula.js';
import { INLINE_VOLUME } from './inline/volume.js';

/** H = Σ λ(V − V₀)² over cells, or the model's own formula in place of the square. */
export async function volume(spec: VolumeSpec, { tissue, records }: EnergyContext): Promise<Energy> {
  const byType = modelConstraints(spec, tissue.cellTypes);
  const constraintOf = (cell: Cell): Constraint => (byType === null ? cell.settings.volume : byType[cell.typeId]);
  const termChange = spec.expression === undefined ? constraintChange : await formulaChange(spec.expression);
  const grow = (cell: Cell | null, step: number): number =>
    cell ? termChange(constraintOf(cell), cell.volume, step) : 0;
  const change: Energy['change'] = ({ gainer, loser }) => grow(gainer, 1) + grow(loser, -1);
  if (spec.expression !== undefined) return { change };
  return {
    change,
    inline: INLINE_VOLUME,
    beforeSweep() {
      for (const cell of tissue.cells) records.writeVolumeConstraint(cell, constraintOf(cell));
    },
  };
}

async function formulaChange(text: string): Promise<typeof constraintChange> {
  const term = await compileFormula(text, ['LambdaVolume', 'Volume', 'Vtarget']);
  return ({ lambda, target }, value, step) => term(lambda, value + step, target) - term(lambda, value, target);
}
