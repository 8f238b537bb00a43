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
import type { Owner } from '../move.js';
import { choose, ever, mul, sum, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';
import { stagedFormula } from './shared/formula.js';
import { CONTACT_RANGE, pairChange, pairChangeByClass } from './shared/pairs.js';

const VARIABLES = ['Molecule1', 'Molecule2'];
const BINDING = object<{ molecules: [string, string]; value: number }>({ molecules: pair(name), value: real });

const SETTINGS = {
  ...CONTACT_RANGE,
  /** The names of the adhesion molecules. */
  molecules: each('AdhesionMolecule', requiredAttribute('Molecule', name), { max: LIMITS.molecules }),
  /** How much of each molecule a cell of each type starts with. */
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

/** Most cells share their densities with many others. Up to this many profiles, each pair's energy is tabulated. */
const MOST_PROFILES = 32;

async function create(spec: AdhesionFlexSpec, context: EnergyContext): Promise<Energy> {
  const { tissue, memory } = context;
  const formula = await stagedFormula(spec.formula, VARIABLES);
  const bindings = orderedBindings(spec);
  /** The distinct lists of densities. The first is medium's, which no cell shares. */
  const profiles = memory.tables.growing(Float64Array, spec.molecules.length || 1);
  const profileInSlot = memory.tables.growing(Int32Array, 1);
  let [profileCount, tabulated] = [0, ''];
  const areMany = ever(() => profileCount > MOST_PROFILES);

  const adhesion = (a: Value, b: Value): Value => {
    // Against medium the cell's molecule is always the first.
    const [first, second] = [choose(a, a, b), choose(a, b, 0)];
    return sum(
      bindings.map(({ i, j, strength }) => mul(-strength, formula(profiles.at(first, i), profiles.at(second, j)))),
    );
  };
  const of = ({ slot }: Owner): Value => profileInSlot.at(slot);
  const byPair = pairChange(memory, spec, (a, b) =>
    choose(memory.inOneCluster(a.slot, b.slot), 0, adhesion(of(a), of(b))),
  );
  const byProfile = pairChangeByClass(memory, spec, {
    count: MOST_PROFILES,
    of,
    at: (site) => profileInSlot.at(memory.owners.at(site)),
  });

  const beforeSweep = (): void => {
    const inSlot = profileInSlot.reserve(tissue.slots.length);
    const distinct = [densitiesOf(null, spec, context)];
    const [byDensities, byType] = [new Map<string, number>(), [] as number[]];
    const profileOf = (cell: Cell): number => {
      const densities = densitiesOf(cell, spec, context);
      const key = densities.join();
      if (!byDensities.has(key)) byDensities.set(key, distinct.push(densities) - 1);
      return byDensities.get(key)!;
    };
    for (const cell of tissue.cells) {
      const type = FIRST_TYPE.of(cell) ?? cell.typeId;
      FIRST_TYPE.set(cell, type);
      inSlot[cell.slot] = IN_CELL.of(cell).length > 0 ? profileOf(cell) : (byType[type] ??= profileOf(cell));
    }
    profileCount = distinct.length;
    profiles.reserve(profileCount).set(distinct.flat());
    if (areMany() || tabulated === distinct.join(';')) return;
    tabulated = distinct.join(';');
    // Medium never meets itself.
    byProfile.tabulate((a, b) => (a || b ? (adhesion(a, b) as number) : 0), profileCount);
  };
  const isTabulated = (): boolean => !areMany() && !memory.hasCompartments();
  return { beforeSweep, staged: { change: (move) => (isTabulated() ? byProfile.change : byPair)(move) } };
}

/** The density of each molecule in a cell or in medium: what a script set, or else what the model gives its type. */
function densitiesOf(
  cell: Cell | null,
  { molecules, densities = [] }: AdhesionFlexSpec,
  { tissue, attachments }: Pick<EnergyContext, 'tissue' | 'attachments'>,
): number[] {
  const type = tissue.cellTypes.nameOf(cell ? (FIRST_TYPE.of(cell) ?? cell.typeId) : 0);
  const own = ownDensities(cell, attachments);
  return molecules.map((name) => {
    const entry =
      own.find(({ molecule }) => molecule === name) ??
      densities.findLast((given) => given.molecule === name && given.type === type);
    return entry?.density ?? 0;
  });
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
