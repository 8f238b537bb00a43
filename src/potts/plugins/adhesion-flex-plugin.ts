import { finite } from '../../model/checks.js';
import { unknownName } from '../../model/names.js';
import { shown } from '../../model/words.js';
import type { Cell } from '../cell.js';
import { densitiesOf } from '../energies/adhesion-flex.js';
import { Plugin } from './host.js';

/** The densities of adhesion molecules in single cells and in medium. Indices follow the model's list of molecules. */
export class AdhesionFlexPlugin extends Plugin {
  /** The molecules, in the order of every vector of densities. */
  getAdhesionMoleculeNameVec(): string[] {
    return [...this.host.specOf('AdhesionFlex').molecules];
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
    return densitiesOf(cell, this.host.specOf('AdhesionFlex'), this.host);
  }

  private write(cell: Cell | null, index: number, density: number): void {
    const entry = { molecule: this.nameOf(index), density: finite('a density', density) };
    const own = cell?.settings.densities ?? this.host.attachments.mediumDensities;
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
