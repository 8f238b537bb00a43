import { byPair } from '../../cc3dml/patterns.js';
import { finite } from '../../model/checks.js';
import type { ModelPath } from '../../model/diagnostics.js';
import type { Report } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { repeats } from '../../model/repeats.js';
import { shown } from '../../model/words.js';
import { cellType, formula, name, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list, object, pair } from '../../settings/shape.js';
import { each, group, orNone, requiredAttribute } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { tissueDatum, type Attachments } from '../links/attachments.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { compileFormula } from './shared/formula.js';
import { CONTACT_RANGE, inOneCluster, pairChange } from './shared/pairs.js';

const VARIABLES = ['Molecule1', 'Molecule2'];
const BINDING = object<{ molecules: [string, string]; value: number }>({ molecules: pair(name), value: real });

const SETTINGS = {
  ...CONTACT_RANGE,
  molecules: each('AdhesionMolecule', requiredAttribute('Molecule', name), { max: LIMITS.molecules }),
  densities: orNone(
    each(
      'AdhesionMoleculeDensity',
      group({
        type: requiredAttribute('CellType', cellType),
        molecule: requiredAttribute('Molecule', name),
        density: requiredAttribute('Density', real),
      }),
    ),
  ),
  /** In `Molecule1` and `Molecule2`. */
  formula: readBy(formula(VARIABLES), (plugin) => {
    const given = plugin.child('BindingFormula')?.requiredChild('Formula').value;
    return given?.with(given.text) ?? '0';
  }),
  /** Symmetric. */
  bindings: readBy(list(BINDING), (plugin) => {
    const matrix = plugin.child('BindingFormula')?.section('Variables').section('AdhesionInteractionMatrix');
    const entries = byPair(matrix?.all('BindingParameter') ?? [], 'Molecule');
    return entries.map(([entry, molecules]) => ({ molecules, value: entry.value.number() }));
  }),
};

/** Contact's formula with J(a, b) = −Σ Kᵢⱼ F(Nᵢ(a), Nⱼ(b)), over the densities N of each cell's molecules. */
export interface AdhesionFlexSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'AdhesionFlex';
}

interface Density {
  molecule: string;
  density: number;
}

/** The type whose molecules a cell took at its first sweep. */
const FIRST_TYPE = cellDatum('adhesionType', (): number | null => null);
/** The densities that scripts have set since, in a cell and in medium. */
const IN_CELL = cellDatum('densities', (): Density[] => []);
const IN_MEDIUM = tissueDatum('mediumDensities', (): Density[] => []);

function ownDensities(cell: Cell | null, attachments: Attachments): Density[] {
  return cell ? IN_CELL.of(cell) : IN_MEDIUM.of(attachments);
}

function check({ molecules, densities = [], bindings }: AdhesionFlexSpec, _: Model, report: Report): void {
  const checkKnown = (molecule: string, ...path: ModelPath): void => {
    if (!molecules.includes(molecule)) report.error(path, unknownName('molecule', molecule, molecules));
  };
  for (const i of repeats(molecules)) {
    report.error(['molecules', i], `the molecule "${molecules[i]}" is declared twice; remove one`);
  }
  densities.forEach(({ molecule }, i) => checkKnown(molecule, 'densities', i, 'molecule'));
  bindings.forEach((binding, i) =>
    binding.molecules.forEach((name, j) => checkKnown(name, 'bindings', i, 'molecules', j)),
  );
}

async function create(spec: AdhesionFlexSpec, context: EnergyContext): Promise<Energy> {
  const { tissue } = context;
  const formula = await compileFormula(spec.formula, VARIABLES);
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
      if (cell && FIRST_TYPE.of(cell) === null) FIRST_TYPE.set(cell, cell.typeId);
      const densities = densitiesOf(cell, spec, context);
      const key = densities.join();
      if (!indexOf.has(key)) indexOf.set(key, profiles.push(densities) - 1);
      profileInSlot[slot] = indexOf.get(key)!;
    });
  };
  return { beforeSweep, change: pairChange(tissue, spec, energyOf) };
}

/** The density of each molecule in a cell or in medium: what a script set, or else what the model gives its type. */
function densitiesOf(
  cell: Cell | null,
  { molecules, densities = [] }: AdhesionFlexSpec,
  { tissue, attachments }: Pick<EnergyContext, 'tissue' | 'attachments'>,
): number[] {
  const type = tissue.cellTypes.nameOf(cell ? (FIRST_TYPE.of(cell) ?? cell.typeId) : 0);
  const entries = [...densities.filter((entry) => entry.type === type), ...ownDensities(cell, attachments)];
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

/** The densities of adhesion molecules in single cells and in medium. Indices follow the model's list of molecules. */
export class AdhesionFlexPlugin extends Plugin<AdhesionFlexSpec> {
  /** The molecules, in the order of every vector of densities. */
  getAdhesionMoleculeNameVec(): string[] {
    return [...this.host.spec().molecules];
  }

  /** All a cell's densities. */
  getAdhesionMoleculeDensityVector(cell: Cell): number[] {
    return this.read(this.host.tissue.checkedCell(cell));
  }

  /** One of a cell's densities. */
  getAdhesionMoleculeDensity(cell: Cell, molecule: string): number {
    return this.getAdhesionMoleculeDensityVector(cell)[this.indexOf(molecule)];
  }

  /** The same by index. */
  getAdhesionMoleculeDensityByIndex(cell: Cell, index: number): number {
    return this.getAdhesionMoleculeDensity(cell, this.nameOf(index));
  }

  /** Sets all a cell's densities. */
  setAdhesionMoleculeDensityVector(cell: Cell, densities: readonly number[]): void {
    this.writeAll(this.host.tissue.checkedCell(cell), densities);
  }

  /** The same as {@link setAdhesionMoleculeDensityVector}. */
  assignNewAdhesionMoleculeDensityVector(cell: Cell, densities: readonly number[]): void {
    this.setAdhesionMoleculeDensityVector(cell, densities);
  }

  /** Sets one of a cell's densities. */
  setAdhesionMoleculeDensity(cell: Cell, molecule: string, density: number): void {
    this.write(this.host.tissue.checkedCell(cell), this.indexOf(molecule), density);
  }

  /** The same by index. */
  setAdhesionMoleculeDensityByIndex(cell: Cell, index: number, density: number): void {
    this.write(this.host.tissue.checkedCell(cell), index, density);
  }

  /** All the medium's densities. */
  getMediumAdhesionMoleculeDensityVector(): number[] {
    return this.read(null);
  }

  /** One of the medium's densities. */
  getMediumAdhesionMoleculeDensity(molecule: string): number {
    return this.read(null)[this.indexOf(molecule)];
  }

  /** The same by index. */
  getMediumAdhesionMoleculeDensityByIndex(index: number): number {
    return this.getMediumAdhesionMoleculeDensity(this.nameOf(index));
  }

  /** Sets all the medium's densities. */
  setMediumAdhesionMoleculeDensityVector(densities: readonly number[]): void {
    this.writeAll(null, densities);
  }

  /** The same as {@link setMediumAdhesionMoleculeDensityVector}. */
  assignNewMediumAdhesionMoleculeDensityVector(densities: readonly number[]): void {
    this.writeAll(null, densities);
  }

  /** Sets one of the medium's densities. */
  setMediumAdhesionMoleculeDensity(molecule: string, density: number): void {
    this.write(null, this.indexOf(molecule), density);
  }

  /** The same by index. */
  setMediumAdhesionMoleculeDensityByIndex(index: number, density: number): void {
    this.write(null, index, density);
  }

  private read(cell: Cell | null): number[] {
    return densitiesOf(cell, this.host.spec(), this.host);
  }

  private write(cell: Cell | null, index: number, density: number): void {
    const entry = { molecule: this.nameOf(index), density: finite('a density', density) };
    const own = ownDensities(cell, this.host.attachments);
    const place = own.findIndex(({ molecule }) => molecule === entry.molecule);
    own[place < 0 ? own.length : place] = entry;
  }

  private writeAll(cell: Cell | null, densities: readonly number[]): void {
    const molecules = this.getAdhesionMoleculeNameVec();
    if (densities?.length !== molecules.length) {
      throw new RangeError(
        `${shown(densities)} will not do as densities; give one for each of ${molecules.join(', ')}`,
      );
    }
    Array.from(densities, (value) => finite('a density', value)).forEach((value, i) => this.write(cell, i, value));
  }

  private indexOf(molecule: string): number {
    const molecules = this.getAdhesionMoleculeNameVec();
    if (molecules.includes(molecule)) return molecules.indexOf(molecule);
    throw new RangeError(unknownName('adhesion molecule', String(molecule), molecules));
  }

  private nameOf(index: number): string {
    const molecules = this.getAdhesionMoleculeNameVec();
    if (Number.isInteger(index) && index in molecules) return molecules[index];
    throw new RangeError(
      `there is no adhesion molecule ${shown(index)}; indices run from 0 to ${molecules.length - 1}`,
    );
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Gives single cells their own densities of adhesion molecules. */
    readonly adhesionFlexPlugin: AdhesionFlexPlugin | null;
  }
}

export const adhesionFlex: EnergyKind<AdhesionFlexSpec> = {
  name: 'AdhesionFlex',
  settings: SETTINGS,
  otherTags: (plugin) => plugin.child('BindingFormula')?.attribute('Name'),
  check,
  plugin: { name: 'adhesionFlexPlugin', Class: AdhesionFlexPlugin },
  create,
};
