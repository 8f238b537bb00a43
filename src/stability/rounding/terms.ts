import type { AxisBoundary, Wall } from '../../lattice/boundary.js';
import { extendedAxes, type Geometry } from '../../lattice/geometry.js';
import type { CellTypes } from '../../model/cell-types.js';
import type { SecretionSpec } from '../../model/solvers.js';
import type { Transport } from '../../numerics/explicit/update.js';

/** What a term does between two roundings: it adds an `amount`, or a `share` of the value, perhaps in one `type`. */
export type Term = { readonly name: string; readonly type?: string } & (
  { readonly amount: number } | { readonly share: number }
);

/** How a solver takes a field through one call, as far as rounding cares. */
export interface Stepping {
  /** The times that the values are rounded. */
  readonly updates: number;
  /** The diffusion and decay of one of them. */
  readonly transport: Transport;
  /**
   * The parts into which the secretion is cut. If it comes all at once it must still stand out from the rounding of the
   * updates that follow, which grows as the root of their number.
   */
  readonly secretions: number;
  /** The parts into which its reaction is cut. Default 1. */
  readonly reactions?: number;
  /** Whether the errors of the updates add up, where otherwise most of them cancel. */
  readonly drifts?: boolean;
  /** Whether a source is spread far and wide before it is rounded, so that it must count beside the whole total. */
  readonly dilutes?: boolean;
}

/** The calls over which a drift of the total must stay within the tolerance. */
const DRIFT_CALLS = 100;

/** The terms that the model alone gives the size of. Diffusion and reactions are not among them. */
export function transportTerms({ updates, transport, drifts }: Stepping, cellTypes: CellTypes): Term[] {
  // A decay or a wall's value pulls the total back, and has its own place in the rule.
  const isClosed = wallValues(transport).length === 0 && cellTypes.all.every(({ id }) => transport.decay[id] === 0);
  const slopes = wallsOf(transport).flatMap((wall) => ('derivative' in wall ? wall.derivative : []));
  return [
    ...cellTypes.all.map(({ id }) => ({ name: 'its decay', share: transport.decay[id] })),
    ...slopes.map((slope) => ({
      name: 'the flow through its walls',
      amount: slope * leastWeight(transport, cellTypes),
    })),
    ...(drifts && isClosed ? [{ name: 'the balance of its total', share: 1 / (updates * DRIFT_CALLS) }] : []),
  ];
}

export function secretionTerms({ rate = {}, onContact = [], uptake = {} }: SecretionSpec = {}, parts = 1): Term[] {
  const rates = [...Object.entries(rate), ...onContact.map((rule) => [rule.type, rule.rate] as const)];
  return [
    ...rates.map(([type, amount]) => ({ name: 'its secretion', type, amount: amount / parts })),
    ...Object.entries(uptake).flatMap(([type, { max = 0, relative = 0 }]): Term[] =>
      max && relative
        ? [
            { name: 'its uptake', type, amount: max / parts },
            { name: 'its uptake', type, share: relative / parts },
          ]
        : [],
    ),
  ];
}

/** The values at which walls hold a field. */
export function wallValues(transport: Transport): number[] {
  return wallsOf(transport).flatMap((wall) => ('value' in wall ? wall.value : []));
}

/** The least diffusion number that is not 0, or 0 if there is none. */
export function leastWeight({ diffusion }: Transport, cellTypes: CellTypes): number {
  const weights = cellTypes.all.map(({ id }) => diffusion[id]).filter((weight) => weight > 0);
  return weights.length > 0 ? Math.min(...weights) : 0;
}

/** About the share of its amplitude that the slowest unevenness of a field loses in an update. */
export function slowestFading(transport: Transport, { dim }: Geometry, cellTypes: CellTypes): number {
  const along = (halfWaves: (boundary: AxisBoundary) => number): number[] =>
    extendedAxes(dim).map((axis) => ((Math.PI * halfWaves(transport.boundaries[axis])) / dim[axis]) ** 2);
  // A wall with a value bends every mode. Without one, the slowest mode that is not flat varies along one axis alone.
  const held = along((boundary) => endsOf(boundary).filter((wall) => 'value' in wall).length / 2);
  const free = along((boundary) => (boundary === 'periodic' ? 2 : 1));
  const curvature = held.reduce((sum, part) => sum + part, 0) || Math.min(...free);
  const decay = Math.min(...cellTypes.all.map(({ id }) => Math.abs(transport.decay[id])));
  return leastWeight(transport, cellTypes) * curvature + decay;
}

function wallsOf({ axes, boundaries }: Transport): Wall[] {
  return axes.flatMap((axis) => endsOf(boundaries[axis]));
}

function endsOf(boundary: AxisBoundary): Wall[] {
  return boundary === 'periodic' ? [] : [boundary.min, boundary.max];
}
