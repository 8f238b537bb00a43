import type { ChemotaxisFormula, Constraint } from '../model/energies.js';

/** The energies that read a cell's own attributes. */
export type CellEnergyName = 'Volume' | 'Surface' | 'ExternalPotential' | 'ConnectivityGlobal';

/** The attributes that are 0 in some models, whatever the cell does. */
export type CellReading = 'pressure' | 'surfaceTension' | 'flatShape';

/** What scripts set on one cell and energies read. It is plain data, so it outlives the energies and is easily copied. */
export interface CellSettings {
  volume: Constraint;
  surface: Constraint;
  length: Constraint & { minorTarget: number };
  lambdaVec: { x: number; y: number; z: number };
  spare: Record<'subtype' | 'flag' | 'angle' | 'averageConcentration', number>;
  fluctAmpl: number;
  connectivityOn: boolean;
  /** The cell's own response to each field that it has one for. */
  chemotaxis: FieldResponse[];
  /** The type whose adhesion molecules it took at its first sweep. */
  adhesionType: number | null;
  /** The densities that a script has set since. */
  densities: Density[];
}

/** How a cell responds to one field. */
export interface FieldResponse {
  field: string;
  lambda: number;
  formula: ChemotaxisFormula;
  coefficient: number;
  /** The ids of the types at whose interface it responds; empty for all. */
  towards: number[];
  notWithinCluster: boolean;
}

export interface Density {
  molecule: string;
  density: number;
}

export function defaultSettings(): CellSettings {
  return {
    volume: { target: 0, lambda: 0 },
    surface: { target: 0, lambda: 0 },
    length: { target: 0, lambda: 0, minorTarget: 0 },
    lambdaVec: { x: 0, y: 0, z: 0 },
    spare: { subtype: 0, flag: 0, angle: 0, averageConcentration: 0 },
    fluctAmpl: -1,
    connectivityOn: false,
    chemotaxis: [],
    adhesionType: null,
    densities: [],
  };
}
