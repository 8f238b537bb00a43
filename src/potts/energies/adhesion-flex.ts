import type { AdhesionFlexSpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import type { Energy, EnergyContext } from './energy.js';
import { compileFormula } from './formula.js';
import { inOneCluster, pairChange } from './pairs.js';

/** Contact's formula with J(a, b) = −Σ Kᵢⱼ F(Nᵢ(a), Nⱼ(b)), over the densities N of each cell's molecules. */
export async function adhesionFlex(spec: AdhesionFlexSpec, context: EnergyContext): Promise<Energy> {
  const { tissue } = context;
  const formula = await compileFormula(spec.formula, ['Molecule1', 'Molecule2']);
  const bindings = orderedBindings(spec);
  const adhesion = (first: number[], second: number[]): number =>
    bindings.reduce((sum, { i, j, strength }) => sum - strength * formula(first[i], second[j]), 0);

  // Densities hold still during a sweep and most cells share theirs, so each pair of profiles is worked out once.
  let profiles: number[][] = [];
  const profileInSlot: number[] = [];
  const known = new Map<number, number>();
  const energyOf = (a: Cell | null, b: Cell | null): number => {
    if (inOneCluster(a, b)) return 0;
    // Against medium the cell's molecule is always the first.
    const first = profileInSlot[(a ?? b)?.slot ?? 0];
    const second = profileInSlot[(a && b)?.slot ?? 0];
    const key = first * profiles.length + second;
    let energy = known.get(key);
    if (energy === undefined) known.set(key, (energy = adhesion(profiles[first], profiles[second])));
    return energy;
  };

  const beforeSweep = (): void => {
    const indexOf = new Map<string, number>();
    profiles = [];
    known.clear();
    tissue.slots.forEach((cell, slot) => {
      if (cell) cell.settings.adhesionType ??= cell.typeId;
      const densities = densitiesOf(cell, spec, context);
      const key = densities.join();
      if (!indexOf.has(key)) indexOf.set(key, profiles.push(densities) - 1);
      profileInSlot[slot] = indexOf.get(key)!;
    });
  };
  return { beforeSweep, change: pairChange(tissue, spec, energyOf) };
}

/** The density of each molecule in a cell or in medium: what a script set, or else what the model gives its type. */
export function densitiesOf(
  cell: Cell | null,
  { molecules, densities = [] }: AdhesionFlexSpec,
  { tissue, attachments }: Pick<EnergyContext, 'tissue' | 'attachments'>,
): number[] {
  const type = tissue.cellTypes.nameOf(cell ? (cell.settings.adhesionType ?? cell.typeId) : 0);
  const entries = [
    ...densities.filter((entry) => entry.type === type),
    ...(cell?.settings.densities ?? attachments.mediumDensities),
  ];
  return molecules.map((name) => entries.findLast(({ molecule }) => molecule === name)?.density ?? 0);
}

/** Each ordered pair of molecules that binds, by their indices. */
function orderedBindings({ molecules, bindings }: AdhesionFlexSpec): { i: number; j: number; strength: number }[] {
  const strengthOf = (first: string, second: string): number =>
    bindings.findLast(({ molecules: [a, b] }) => (a === first && b === second) || (a === second && b === first))
      ?.value ?? 0;
  return molecules
    .flatMap((first, i) => molecules.map((second, j) => ({ i, j, strength: strengthOf(first, second) })))
    .filter(({ strength }) => strength !== 0);
}
