import { entryFor, type CellTypes } from '../../model/cell-types.js';
import type { FieldSpec } from '../../model/solvers.js';
import { cellDatum } from '../../potts/cell-settings.js';
import type { Cell } from '../../potts/cell.js';

/** What a script has given one cell for one field, in place of its type's values. */
export interface OwnValues {
  readonly diffusivity?: number;
  /** By the id of the type on the other side. */
  readonly permeability?: Readonly<Record<number, number | undefined>>;
  readonly bias?: Readonly<Record<number, number | undefined>>;
  readonly outwardFlux?: number;
}

/** By the field's name. An entry is replaced and never edited, so that a change shows at a glance. */
const OWN = cellDatum<ReadonlyMap<string, OwnValues> | null>('finiteVolume', () => null);

export function ownValuesOf(cell: Cell | null, field: string): OwnValues | undefined {
  return cell ? OWN.of(cell)?.get(field) : undefined;
}

export function changeOwnValues(cell: Cell, field: string, changes: OwnValues): void {
  OWN.set(cell, new Map(OWN.of(cell)).set(field, { ...ownValuesOf(cell, field), ...changes }));
}

/** A field's coefficients in a type, or in a cell of that type with its `own` values. Medium is type 0. */
export class Coefficients {
  readonly decay: Float64Array;
  private readonly diffusivities: Float64Array;
  private readonly permeabilities: Float64Array;
  private readonly biases: Float64Array;
  private readonly typeCount: number;

  constructor(
    readonly spec: FieldSpec,
    cellTypes: CellTypes,
  ) {
    const { diffusion = 0, decay = 0, diffusionByType, decayByType } = spec;
    this.diffusivities = cellTypes.table((type) => entryFor(diffusionByType, type) ?? diffusion);
    this.decay = cellTypes.table((type) => entryFor(decayByType, type) ?? decay);
    this.typeCount = cellTypes.count;
    this.permeabilities = new Float64Array(this.typeCount ** 2);
    this.biases = new Float64Array(this.typeCount ** 2).fill(1);
    const place = (from: string, to: string): number => cellTypes.idOf(from) * this.typeCount + cellTypes.idOf(to);
    for (const { types, value } of spec.permeability ?? []) {
      this.permeabilities[place(types[0], types[1])] = this.permeabilities[place(types[1], types[0])] = value;
    }
    for (const { from, to, value } of spec.permeabilityBias ?? []) this.biases[place(from, to)] = value;
  }

  /** What gives the diffusivity in a type. */
  sourceIn(type: number): 'constant' | 'cell' | 'field' {
    const { diffusivity = 'constant' } = this.spec;
    if (diffusivity === 'constant') return 'constant';
    return diffusivity === 'fieldEverywhere' || (diffusivity === 'fieldInMedium' && type === 0) ? 'field' : 'cell';
  }

  /** The cell's, whether or not the field takes it from there. */
  diffusivity(type: number, own?: OwnValues): number {
    return own?.diffusivity ?? this.diffusivities[type];
  }

  /** A membrane has one for both sides, or it would make mass. A cell's own value wins over its type's. */
  permeability(type: number, otherType: number, own?: OwnValues, othersOwn?: OwnValues): number {
    const [mine, theirs] = [own?.permeability?.[otherType], othersOwn?.permeability?.[type]];
    if (mine !== undefined && theirs !== undefined) return inSeries(mine, theirs);
    return mine ?? theirs ?? this.permeabilities[type * this.typeCount + otherType];
  }

  /** The factor on what leaves for the other type. */
  bias(type: number, otherType: number, own?: OwnValues): number {
    return own?.bias?.[otherType] ?? this.biases[type * this.typeCount + otherType];
  }
}

/** The harmonic mean: what two halves conduct, one after the other. */
export function inSeries(one: number, other: number): number {
  if (one === other) return one;
  return (2 * one * other) / (one + other);
}
