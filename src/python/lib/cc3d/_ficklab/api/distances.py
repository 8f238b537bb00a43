"""Distances and coordinates. Whatever depends on the lattice is the engine's to work out."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import lattice, remote
from ..cell import CellG
from ..names import with_old_names
from ..points import Coordinates3DDouble, Point3D

Vector = NDArray[np.float64]


@with_old_names(point3DToNumpy="point_3d_to_numpy", numpyToPoint3D="numpy_to_point_3d")
class DistanceApi:
    @staticmethod
    def vector_norm(vec: Any) -> float:
        return float(np.linalg.norm(vec))

    def distance_vector(self, p1: Any, p2: Any) -> Vector:
        return np.array([p2[axis] - p1[axis] for axis in range(3)], float)

    def distance(self, p1: Any, p2: Any) -> float:
        return self.vector_norm(self.distance_vector(p1, p2))

    def invariant_distance_vector(self, p1: Any, p2: Any) -> Vector:
        if not any(axis.is_periodic for axis in lattice.AXES):
            return self.distance_vector(p1, p2)
        return _between("invariantDistanceVector", p1, p2)

    def invariant_distance(self, p1: Any, p2: Any) -> float:
        return self.vector_norm(self.invariant_distance_vector(p1, p2))

    def invariant_distance_vector_integer(self, p1: Any, p2: Any) -> Vector:
        return _between("invariantDistanceVectorInteger", p1, p2)

    def unconditional_invariant_distance_vector(self, p1: Any, p2: Any) -> Vector:
        return _between("unconditionalInvariantDistanceVector", p1, p2)

    def unconditional_invariant_distance_vector_integer(self, p1: Any, p2: Any) -> Vector:
        return _between("unconditionalInvariantDistanceVectorInteger", p1, p2)

    def distance_vector_between_cells(self, cell1: CellG, cell2: CellG) -> Vector:
        return self.distance_vector(_centre(cell1), _centre(cell2))

    def invariant_distance_vector_between_cells(self, cell1: CellG, cell2: CellG) -> Vector:
        return self.invariant_distance_vector(_centre(cell1), _centre(cell2))

    def distance_between_cells(self, cell1: CellG, cell2: CellG) -> float:
        return self.vector_norm(self.distance_vector_between_cells(cell1, cell2))

    def invariant_distance_between_cells(self, cell1: CellG, cell2: CellG) -> float:
        return self.vector_norm(self.invariant_distance_vector_between_cells(cell1, cell2))

    def cell_velocity(self, _cell: CellG) -> Coordinates3DDouble:
        return Coordinates3DDouble(remote.get((("cellVelocity", _cell),)))

    def cartesian_2_hex(self, coords: Any) -> Coordinates3DDouble:
        return Coordinates3DDouble(remote.get((("cartesian2Hex", tuple(coords)),)))

    def hex_2_cartesian(self, coords: Any) -> Point3D:
        return Point3D(remote.get((("hex2Cartesian", tuple(coords)),)))

    def hex_2_cartesian_python(self, coords: Any) -> Point3D:
        return self.hex_2_cartesian(coords)

    def point3d_to_tuple(self, pt: Point3D) -> tuple[int, int, int]:
        return pt.to_tuple()

    def point_3d_to_numpy(self, pt: Point3D) -> Vector:
        return np.array(pt.to_tuple(), float)

    def numpy_to_point_3d(self, array: Any) -> Point3D:
        return Point3D(*map(int, array))


def _centre(cell: CellG) -> tuple[float, float, float]:
    return cell.xCOM, cell.yCOM, cell.zCOM


def _between(method: str, p1: Any, p2: Any) -> Vector:
    return np.array(remote.get(((method, tuple(p1), tuple(p2)),)), float)
