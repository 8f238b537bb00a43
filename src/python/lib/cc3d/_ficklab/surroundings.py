"""A cell's neighbours and its sites."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Container, Iterator
from functools import partial
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from . import answers, engine, habits
from .cell import CellG
from .census import by_slot
from .points import PixelData, pixel_data


class NeighbourList(list[tuple[Optional[CellG], int]]):
    """Pairs of a neighbour, or None for medium, and the area shared with it."""

    def neighbor_count_by_type(self) -> dict[int, int]:
        counts: dict[int, int] = defaultdict(int)
        for neighbour, _ in self:
            counts[neighbour.type if neighbour else 0] += 1
        return counts

    def common_surface_area_by_type(self) -> dict[int, int]:
        areas: dict[int, int] = defaultdict(int)
        for neighbour, area in self:
            areas[neighbour.type if neighbour else 0] += area
        return areas

    def common_surface_area_with_cell_types(self, cell_type_list: Container[int]) -> int:
        total = 0
        for neighbour, area in self:
            if (neighbour.type if neighbour else 0) in cell_type_list:
                total += area
        return total

    neighborCountByType = neighbor_count_by_type
    commonSurfaceAreaByType = common_surface_area_by_type
    commonSurfaceAreaWithCellTypes = common_surface_area_with_cell_types


class PixelList(list[PixelData]):
    number_of_pixels = numberOfPixels = list.__len__


def neighbours_of(cell: CellG) -> NeighbourList:
    return NeighbourList(answers.on_sites.get("neighbours", _fetch_neighbours).about(cell))


def pixels_of(cell: CellG, boundary_order: int | None = None) -> PixelList:
    def fetch(cells: list[CellG]) -> Iterator[Any]:
        ends, positions = habits.read("pixels", _ids(cells), boundary_order)
        return _pieces(np.asarray(positions).reshape(-1, 3), [end // 3 for end in ends])

    positions = answers.on_sites.get(("pixels", boundary_order), fetch).about(cell)
    return PixelList(pixel_data(*positions.T.tolist()))


def sites_of(cell: CellG, where: str, types: tuple[int, ...] = ()) -> NDArray[np.intp]:
    """Where a cell secretes or takes up, as places in a field's array."""
    family = answers.on_types if types else answers.on_sites
    question = family.all.get((where, types)) or family.get((where, types), partial(_fetch_sites, where, types))
    return question.about(cell)  # type: ignore[no-any-return]


def _fetch_sites(where: str, types: tuple[int, ...], cells: list[CellG]) -> Iterator[Any]:
    ends, sites = (engine.ask if types else habits.read)("secretionSites", _ids(cells), where, types)
    return _pieces(np.array(sites, np.intp), ends)


def _fetch_neighbours(cells: list[CellG]) -> Iterator[Any]:
    ends, flat = habits.read("neighbours", _ids(cells))
    pairs = list(zip([by_slot[slot] for slot in flat[0::2]], flat[1::2]))
    return _pieces(pairs, [end // 2 for end in ends])


def _ids(cells: list[CellG]) -> memoryview:
    return memoryview(array("i", [cell.id for cell in cells]))


def _pieces(whole: Any, ends: Any) -> Iterator[Any]:
    return (whole[start:end] for start, end in zip([0, *ends], ends))
