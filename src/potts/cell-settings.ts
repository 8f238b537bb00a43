import type { ChemotaxisResponse, Constraint } from '../model/energies.js';

/** What scripts set on one cell and energies read. It is plain data, so it outlives the energies and is easily copied. */
export interface CellSettings {
  targetVolume: number;
  lambdaVolume: number;
  targetSurface: number;
  lambdaSurface: number;
  lambdaVecX: number;
  lambdaVecY: number;
  lambdaVecZ: number;
  fluctAmpl: number;
  connectivityOn: boolean;
  length: LengthTarget | undefined;
  /** The cell's own response to each field that it has one for. */
  chemotaxis: (ChemotaxisResponse & { field: string })[];
  /** Its own density of each adhesion molecule that it has one for. */
  densities: { molecule: string; density: number }[];
}

export interface LengthTarget extends Constraint {
  minorTarget?: number;
}

export function defaultSettings(): CellSettings {
  return {
    targetVolume: 0,
    lambdaVolume: 0,
    targetSurface: 0,
    lambdaSurface: 0,
    lambdaVecX: 0,
    lambdaVecY: 0,
    lambdaVecZ: 0,
    fluctAmpl: -1,
    connectivityOn: false,
    length: undefined,
    chemotaxis: [],
    densities: [],
  };
}
