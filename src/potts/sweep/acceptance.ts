import { entryFor, type CellTypes } from '../../model/cell-types.js';
import type { PottsSpec } from '../../model/potts.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../energies/energy.js';
import type { Random } from '../random.js';

const TEMPERATURE_RULES = { min: Math.min, max: Math.max, mean: (a: number, b: number) => (a + b) / 2 };

/** The Metropolis rule: whether a copy that changes the energy by so much is accepted. */
export function acceptanceRule(
  spec: PottsSpec,
  cellTypes: CellTypes,
  random: Random,
): (copy: Copy, change: number) => boolean {
  const { temperature: global = 0, temperatureRule = 'min', offset = 0, boltzmann = 1 } = spec;
  const byType = cellTypes.table((name) => entryFor(spec.temperatureByType, name) ?? global);
  const combine = TEMPERATURE_RULES[temperatureRule];
  const firstOrder = spec.acceptance === 'firstOrder';
  const offerOf = ({ settings: { fluctAmpl }, typeId }: Cell): number => (fluctAmpl >= 0 ? fluctAmpl : byType[typeId]);

  return ({ gainer, loser }, change) => {
    // Medium offers no temperature, so the cell on the other side speaks for both.
    const first = offerOf((gainer ?? loser)!);
    const second = offerOf((loser ?? gainer)!);
    const temperature = first === second ? first : combine(first, second);
    if (temperature <= 0) return change < 0 || (change === 0 && random.bits() < 0);
    // An exponential variate exceeds u with probability exp(-u), and a uniform one with probability 1 - u.
    return change - offset <= boltzmann * temperature * (firstOrder ? random.uniform() : random.exponential());
  };
}
