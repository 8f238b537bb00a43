import { entryFor } from '../../model/cell-types.js';
import { choice, count, number, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { optional } from '../../settings/shape.js';
import { attribute, child, eachType, group, requiredAttribute, section } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import { randomNormal } from '../mitosis.js';
import { overBothSides, type Side } from '../move.js';
import {
  branch,
  choose,
  differ,
  div,
  dot,
  less,
  mul,
  norm,
  sub,
  vectorOf,
  type Value,
  type Vector,
} from '../staged/index.js';
import * as points from '../vectors.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { modelValues } from './shared/by-type.js';
import { ownNumber, unread } from './shared/own-values.js';

const CHANGES = { White: 'white', Persistent: 'persistent', Manual: 'manual', Custom: 'manual' } as const;

const BIAS = group({
  /** Default `'white'`, a new direction each time. With `'manual'` only scripts change the vectors. */
  change: child('BiasChange', requiredAttribute('Type', choice('kind of bias change', CHANGES))),
  /** With `'persistent'`, the share of its old vector that a cell keeps. Default 0. */
  persistence: section(
    'BiasChange',
    eachType('BiasChangeParameters', requiredAttribute('Alpha', number({ min: 0, max: 1 }))),
  ),
  /** They change after each step whose number is a multiple of this. Default 1. */
  frequency: attribute('Frequency', count(1)),
});

const SETTINGS = {
  /** λ. Without it each cell's own `lambdaMotility` counts. */
  byType: eachType('MotilityEnergyParameters', requiredAttribute('LambdaMotility', real)),
  /** How the bias vectors change: the BiasVectorSteppable. */
  bias: readBy(optional(BIAS), (_, reading) => {
    const steppable = reading.steppables.get('BiasVectorSteppable');
    return steppable && BIAS.read(steppable, reading);
  }),
};

/** ΔH = −Σ λ b·u, where b is a cell's bias vector and u the direction in which the copy moves its centre. */
export interface ImplicitMotilitySpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ImplicitMotility';
}

declare module '../cell.js' {
  interface Cell {
    /** How strongly it follows its bias vector, when ImplicitMotility has no values of its own. */
    lambdaMotility: number;
    /** The x component of the vector along which ImplicitMotility drives it; 1 at first. */
    biasVecX: number;
    /** The y component of that vector. */
    biasVecY: number;
    /** The z component of that vector. */
    biasVecZ: number;
  }
}

const OWN = cellDatum('motility', () => ({ lambda: 0 }), { inherited: false });
const BIAS_VECTOR = cellDatum('biasVec', () => ({ x: 1, y: 0, z: 0 }), { inherited: false });

export const implicitMotility: EnergyKind<ImplicitMotilitySpec> = {
  name: 'ImplicitMotility',
  settings: SETTINGS,
  companionSteppables: {
    BiasVectorSteppable(steppable, { plugins }) {
      if (plugins.has('ImplicitMotility')) return;
      steppable.passOver('BiasVectorSteppable has no effect without the ImplicitMotility plugin; add that');
    },
  },
  check({ bias }, _, report) {
    if (!bias?.persistence || bias.change === 'persistent') return;
    report.within('bias').unused('persistence', 'unless the change is persistent; make it so, or remove this');
  },
  attributes: {
    lambdaMotility: ownNumber('ImplicitMotility', OWN, 'lambda'),
    biasVecX: ownNumber('biasVec', BIAS_VECTOR, 'x'),
    biasVecY: ownNumber('biasVec', BIAS_VECTOR, 'y'),
    biasVecZ: ownNumber('biasVec', BIAS_VECTOR, 'z'),
  },
  cautions: (spec) => ({
    ...unread('ImplicitMotility', 'lambdaMotility has', spec),
    biasVec: !spec && unread('ImplicitMotility', 'biasVecX, Y and Z have', spec).ImplicitMotility,
  }),
  create,
};

/** A shift below this is rounding, and has no direction. */
const NO_SHIFT = 1e-12;

function alignment(bias: Vector, shift: Vector): Value {
  const length = norm(shift);
  return choose(less(length, NO_SHIFT), 0, div(dot(bias, shift), length));
}

function create(spec: ImplicitMotilitySpec, context: EnergyContext): Energy {
  const { tissue, memory } = context;
  const byType = modelValues(spec, tissue.cellTypes, 0);
  const motilities = memory.perCell(4, (cell) => {
    const { x, y, z } = BIAS_VECTOR.of(cell);
    return [byType === null ? OWN.of(cell).lambda : byType[cell.typeId], x, y, z];
  });
  memory.records.need('centres');
  const cost = (cell: Side, site: Value): Value => {
    const [lambda, ...bias] = motilities.row(cell.slot);
    return branch(differ(lambda, 0), () =>
      mul(sub(0, lambda), alignment(vectorOf(bias), memory.records.shift(cell, site))),
    );
  };
  return {
    staged: { change: (move) => overBothSides(move, (cell) => cost(cell, move.target)) },
    afterSweep: () => turnBiases(spec, context),
  };
}

function turnBiases({ bias = {} }: ImplicitMotilitySpec, { tissue, random }: EnergyContext): void {
  const { change = 'white', persistence, frequency = 1 } = bias;
  if (change === 'manual' || tissue.stepsDone() % frequency !== 0) return;
  const shares = tissue.cellTypes.table((name) => (change === 'persistent' ? (entryFor(persistence, name) ?? 0) : 0));
  for (const cell of tissue.cells) {
    const kept = shares[cell.typeId];
    const noise = randomNormal(tissue, random);
    const fresh = points.times(noise, (1 - kept) / (points.norm(noise) || 1));
    BIAS_VECTOR.set(cell, points.plus(points.times(BIAS_VECTOR.of(cell), kept), fresh));
  }
}
