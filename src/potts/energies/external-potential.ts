import { choice, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { optional } from '../../settings/shape.js';
import { child, eachType, point } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import { overBothSides, type Move, type Side } from '../move.js';
import { bitOf, dot, multiple, sub, vectorOf, without, type Value, type Vector } from '../staged/index.js';
import { NEAREST } from '../tissue.js';
import { ZERO } from '../vectors.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';
import { tunableValues } from './shared/by-type.js';
import { ownNumber, unread } from './shared/own-values.js';

const VECTOR = point(real, 0);

const SETTINGS = {
  /** Default `'pixel'`. */
  algorithm: child('Algorithm', choice('algorithm', { PixelBased: 'pixel', CenterOfMassBased: 'centreOfMass' })),
  /** It wins over `all`. With neither, each cell's own vector counts. */
  byType: eachType('ExternalPotentialParameters', VECTOR),
  /** One vector λ for every cell. It pushes along −λ. */
  all: readBy(optional(VECTOR), (plugin, reading) => {
    const [entry] = plugin.all('ExternalPotentialParameters');
    const global = plugin.child('Lambda');
    return entry ? void global?.overruledBy(entry) : global && VECTOR.read(global, reading);
  }),
};

/** A constant force: each cell drifts against its vector λ. */
export interface ExternalPotentialSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ExternalPotential';
}

declare module '../cell.js' {
  interface Cell {
    /** Pushes the cell towards -x, when ExternalPotential has no values of its own. */
    lambdaVecX: number;
    /** Pushes the cell towards -y, when ExternalPotential has no values of its own. */
    lambdaVecY: number;
    /** Pushes the cell towards -z, when ExternalPotential has no values of its own. */
    lambdaVecZ: number;
  }
}

const OWN = cellDatum('lambdaVec', () => ({ x: 0, y: 0, z: 0 }));

export const externalPotential: EnergyKind<ExternalPotentialSpec> = {
  name: 'ExternalPotential',
  settings: SETTINGS,
  attributes: {
    lambdaVecX: ownNumber('ExternalPotential', OWN, 'x'),
    lambdaVecY: ownNumber('ExternalPotential', OWN, 'y'),
    lambdaVecZ: ownNumber('ExternalPotential', OWN, 'z'),
  },
  cautions: (spec) => unread('ExternalPotential', 'lambdaVecX, Y and Z have', spec),
  create,
};

/** How far a copy takes one of its sides, by one of the two measures. */
type Motion = (cell: Side, site: Value) => Vector;

function create(spec: ExternalPotentialSpec, { memory }: EnergyContext): Energy {
  const { table: lambdas, tuning } = tunableValues(spec, memory, {
    own: OWN,
    unlisted: ZERO,
    // As in CompuCell3D, a NaN along a flat axis stops the cell too.
    numbersOf: ({ x, y, z }) => (Number.isNaN(x + y + z) ? [NaN, NaN, NaN] : [x, y, z]),
  });
  const motionOf = spec.algorithm === 'centreOfMass' ? ofCentre(memory) : ofFaces(memory);
  const change = (move: Move): Value =>
    overBothSides(move, (cell) => dot(vectorOf(lambdas.row(cell.slot)), motionOf(cell, move.target)));
  return { staged: { change }, tuning };
}

function ofCentre({ records }: SweepMemory): Motion {
  records.need('centres');
  return (cell, site) => records.shift(cell, site);
}

/** The sum of the steps along the array's axes that lead from the site out of the cell. */
function ofFaces({ tissue: { grid }, neighbours }: SweepMemory): Motion {
  const nearest = neighbours.within(NEAREST);
  return ({ slot, step }, site) => {
    const outside = without(nearest.present(site), nearest.ownedBy(slot, site));
    const motion: Record<keyof Vector, Value> = { ...ZERO };
    // The nearest neighbours start with a step forwards and one back along each axis.
    grid.axes.forEach(
      (axis, i) => (motion[axis] = multiple(sub(bitOf(outside, 2 * i), bitOf(outside, 2 * i + 1)), step)),
    );
    return motion;
  };
}
