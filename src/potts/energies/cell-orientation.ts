import { finite } from '../../model/checks.js';
import { choice, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { optional } from '../../settings/shape.js';
import { child } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import { overBothSides, type Move } from '../move.js';
import { dot, vectorOf, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind } from './kind.js';

const SETTINGS = {
  /** Without it each cell's own counts. */
  lambda: readBy(optional(real), (plugin) => {
    const [lambda, flex] = [plugin.child('LambdaCellOrientation'), plugin.child('LambdaFlex')];
    return flex ? void lambda?.overruledBy(flex) : lambda?.value.number();
  }),
  /** Default `'pixel'`. */
  algorithm: child('Algorithm', choice('algorithm', { PixelBased: 'pixel', CenterOfMassBased: 'centreOfMass' })),
};

/** ΔH = −Σ λ p·s, where p is a cell's polarization vector, and s the copy's step or the shift of the cell's centre. */
export interface CellOrientationSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'CellOrientation';
}

/** Gives each cell a vector, and no energy. CellOrientation brings it along. */
export interface PolarizationVectorSpec {
  energy: 'PolarizationVector';
}

const POLARIZATION = cellDatum('polarization', () => ({ x: 0, y: 0, z: 0 }));
const OWN_LAMBDA = cellDatum('lambdaOrientation', () => 0);

function create({ lambda, algorithm }: CellOrientationSpec, { tissue: { space }, memory }: EnergyContext): Energy {
  const pulls = memory.perCell(3, (cell) => {
    const { x, y, z } = POLARIZATION.of(cell);
    return [x, y, z].map((component) => -(lambda ?? OWN_LAMBDA.of(cell)) * component);
  });
  if (algorithm === 'centreOfMass') memory.records.need('centres');
  const change = (move: Move): Value =>
    overBothSides(move, (cell) => {
      const motion =
        algorithm === 'centreOfMass'
          ? memory.records.shift(cell, move.target)
          : space.between(space.place(move.source), space.place(move.target));
      return dot(vectorOf(pulls.row(cell.slot)), motion);
    });
  return { staged: { change } };
}

/** Each cell's polarization vector, which is 0 at first. */
export class PolarizationVectorPlugin extends Plugin<PolarizationVectorSpec> {
  /** Sets it as it is given, not normalized. */
  setPolarizationVector(cell: Cell, x: number, y: number, z = 0): void {
    const vector = { x: finite("a vector's x", x), y: finite("a vector's y", y), z: finite("a vector's z", z) };
    POLARIZATION.set(this.host.tissue.checkedCell(cell), vector);
  }

  /** A copy of it. */
  getPolarizationVector(cell: Cell): [x: number, y: number, z: number] {
    const { x, y, z } = POLARIZATION.of(this.host.tissue.checkedCell(cell));
    return [x, y, z];
  }
}

/** Lambdas for single cells. */
export class CellOrientationPlugin extends Plugin<CellOrientationSpec> {
  /** It counts when the energy has no lambda of its own. */
  setLambdaCellOrientation(cell: Cell, lambda: number): void {
    const { tissue } = this.host;
    OWN_LAMBDA.set(tissue.checkedCell(cell), finite('lambdaCellOrientation', lambda));
    if (lambda !== 0) tissue.note('CellOrientation');
  }

  /** The cell's own lambda; 0 until it is set. */
  getLambdaCellOrientation(cell: Cell): number {
    return OWN_LAMBDA.of(this.host.tissue.checkedCell(cell));
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Gives each cell a vector, which CellOrientation makes it follow. */
    readonly polarizationVectorPlugin: PolarizationVectorPlugin | null;
    /** Sets how strongly single cells follow their polarization vectors. */
    readonly cellOrientationPlugin: CellOrientationPlugin | null;
  }
}

export const polarizationVector: EnergyKind<PolarizationVectorSpec> = {
  name: 'PolarizationVector',
  settings: {},
  plugin: { name: 'polarizationVectorPlugin', Class: PolarizationVectorPlugin, alsoWith: 'CellOrientation' },
  create: () => ({}),
};

export const cellOrientation: EnergyKind<CellOrientationSpec> = {
  name: 'CellOrientation',
  settings: SETTINGS,
  cautions: (spec) => ({
    CellOrientation:
      spec?.lambda !== undefined &&
      "a cell's own lambda has no effect while the CellOrientation plugin has one; remove its `lambda`",
  }),
  plugin: { name: 'cellOrientationPlugin', Class: CellOrientationPlugin },
  create,
};
