// For energies that take their values from the model if it has any, and otherwise from each cell's attributes.

import { finite } from '../../../model/checks.js';
import type { CellDatum } from '../../cell-settings.js';
import type { CellAttribute } from '../../cell.js';
import type { Cautions } from '../kind.js';

/** Whether an energy has values in the model, which then replace each cell's own. */
export function givesValues({ byType = {}, all }: { byType?: object; all?: unknown }): boolean {
  return all !== undefined || Object.keys(byType).length > 0;
}

/** A number that is taken even if it is not finite, as CompuCell3D takes it from Python. */
export class Unchecked {
  constructor(readonly value: number) {}
}

/** The attribute for one number of a cell's own data. Any value but 0 notes the name of the energy that reads it. */
export function ownNumber<Key extends string>(
  energy: string,
  data: CellDatum<Record<Key, number>>,
  key: Key,
): CellAttribute<number> {
  return {
    get: (cell) => data.of(cell)[key],
    set(cell, value, name, host) {
      const number = value instanceof Unchecked ? value.value : finite(name, value);
      if ((data.of(cell)[key] = number) !== 0) host.note(energy);
    },
  };
}

/** The caution for attributes that the energy will not read. `attributes` ends in "has" or "have". */
export function unread(energy: string, attributes: string, spec: object | undefined): Cautions {
  const start = `a cell's ${attributes} no effect`;
  if (!spec)
    return {
      [energy]: `${start} without the ${energy} plugin; add \`{ energy: '${energy}' }\` to the model's \`energies\``,
    };
  return { [energy]: givesValues(spec) && `${start} while the ${energy} plugin has values of its own; leave it empty` };
}
