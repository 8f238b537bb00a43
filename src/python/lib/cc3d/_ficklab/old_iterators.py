"""The C++ iterators with which the earliest scripts walk the cells."""

from __future__ import annotations

from collections.abc import Iterable

from .cell import CellG
from .left_out import left_out


class STLPyIteratorCINV:
    def initialize(self, cells: Iterable[CellG]) -> None:
        self._cells, self._index = list(cells), 0

    def setToBegin(self) -> None:
        self._index = 0

    def isEnd(self) -> bool:
        return self._index >= len(self._cells)

    def getCurrentRef(self) -> CellG | None:
        return None if self.isEnd() else self._cells[self._index]

    def __next__(self) -> None:
        """Conversion from Python 2 turns each `x.next()` into `next(x)`."""
        self._index += 1

    next = __next__


class NeighborFinderParams:
    """Scripts import it from a template, and do not use it."""

    def __init__(self) -> None:
        left_out("NeighborFinderParams, which get_pixel_neighbors_based_on_neighbor_order replaces")
