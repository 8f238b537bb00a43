import type { Point } from '../../lattice/geometry.js';
import type { Vector } from '../../lattice/vector-field.js';
import type { Cell } from '../../potts/cell.js';
import {
  hexagonalSiteAt,
  lengthOf,
  placeOfHexagonalSite,
  stepsBetween,
  vectorBetween,
  vectorBetweenCells,
  type Position,
} from '../cells/distances.js';
import { tissueOf } from './cell-api.js';

/** Distances between cells and between positions. */
export abstract class DistanceApi {
  /** The distance between two centres of mass, straight across the lattice. */
  distanceBetweenCells(a: Cell, b: Cell): number {
    return lengthOf(vectorBetweenCells(tissueOf(this), a, b, 'none'));
  }

  /** The distance between two centres of mass by the shortest way, which may cross a periodic edge. */
  invariantDistanceBetweenCells(a: Cell, b: Cell): number {
    return lengthOf(vectorBetweenCells(tissueOf(this), a, b, 'periodic'));
  }

  /** From one position to another, straight across the lattice. */
  distanceVector(from: Position, to: Position): Vector {
    return vectorBetween(tissueOf(this), from, to, 'none');
  }

  /** From one position to another by the shortest way, which may cross a periodic edge. */
  invariantDistanceVector(from: Position, to: Position): Vector {
    return vectorBetween(tissueOf(this), from, to, 'periodic');
  }

  /** The same between two sites, in whole indices. */
  invariantDistanceVectorInteger(from: Position, to: Position): Vector {
    return stepsBetween(tissueOf(this), from, to, 'periodic');
  }

  /** `invariantDistanceVector`, as if every axis were periodic. */
  unconditionalInvariantDistanceVector(from: Position, to: Position): Vector {
    return vectorBetween(tissueOf(this), from, to, 'all');
  }

  /** `invariantDistanceVectorInteger`, as if every axis were periodic. */
  unconditionalInvariantDistanceVectorInteger(from: Position, to: Position): Vector {
    return stepsBetween(tissueOf(this), from, to, 'all');
  }

  /** The length of `distanceVector`. */
  distance(from: Position, to: Position): number {
    return lengthOf(vectorBetween(tissueOf(this), from, to, 'none'));
  }

  /** The length of `invariantDistanceVector`. */
  invariantDistance(from: Position, to: Position): number {
    return lengthOf(vectorBetween(tissueOf(this), from, to, 'periodic'));
  }

  /** From one centre of mass to another, straight across the lattice. */
  distanceVectorBetweenCells(from: Cell, to: Cell): Vector {
    return vectorBetweenCells(tissueOf(this), from, to, 'none');
  }

  /** From one centre of mass to another by the shortest way. */
  invariantDistanceVectorBetweenCells(from: Cell, to: Cell): Vector {
    return vectorBetweenCells(tissueOf(this), from, to, 'periodic');
  }

  /** How far the centre of mass moved when the cell last gained or lost a site, by the shortest way. */
  cellVelocity(cell: Cell): Point {
    return tissueOf(this).centres.between(
      tissueOf(this).centreBefore(tissueOf(this).checkedCell(cell)),
      tissueOf(this).centres.of(cell),
    );
  }

  /** The length of a vector. */
  vectorNorm(vector: Position): number {
    return lengthOf(vector);
  }

  /** Where the site with these indices lies in space, on a hexagonal lattice. */
  cartesian2Hex(indices: Position): Point {
    return placeOfHexagonalSite(indices);
  }

  /** The indices of the hexagonal site at a place, such as a centre of mass. */
  hex2Cartesian(place: Position): Point {
    return hexagonalSiteAt(place);
  }
}
