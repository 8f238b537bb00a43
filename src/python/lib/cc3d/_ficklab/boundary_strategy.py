"""The neighbours of a site by their index, as older scripts walk them."""

from __future__ import annotations

from typing import NamedTuple

from . import engine
from .points import Point3D


class Neighbour(NamedTuple):
    pt: Point3D
    distance: float
    """0 for one that lies beyond a wall."""


def neighbours_within(point: Point3D, reach: dict[str, float]) -> list[Neighbour]:
    """Nearest first. `reach` has an `order` or a `depth`."""
    return [Neighbour(Point3D(*pt), distance) for pt, distance in engine.ask("siteNeighbours", [*point], reach)]


class BoundaryStrategy:
    def __init__(self) -> None:
        self._order = 1
        self._point: tuple[int, ...] = ()
        self._neighbours: list[Neighbour] = []

    @classmethod
    def getInstance(cls) -> BoundaryStrategy:
        return cls()

    def getMaxNeighborIndexFromNeighborOrder(self, order: int) -> int:
        return len(neighbours_within(Point3D(), {"order": order})) - 1

    def getMaxNeighborIndexFromDepth(self, depth: float) -> int:
        return len(neighbours_within(Point3D(), {"depth": depth})) - 1

    def getNeighborDirect(self, point: Point3D, index: int) -> Neighbour:
        if point.to_tuple() != self._point:
            self._point, self._neighbours = point.to_tuple(), neighbours_within(point, {"order": self._order})
        while index >= len(self._neighbours):
            self._order += 1
            self._neighbours = neighbours_within(point, {"order": self._order})
        return self._neighbours[index]
