"""Which cells there are."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import channel, columns, engine
from .cell import CellG, assign, retire, type_names
from .channel import Message

by_slot: list[CellG | None] = [None]
by_id: dict[int, CellG] = {}

_ordered: list[CellG] | None = None
_clusters: dict[int, list[CellG]] | None = None
_by_types: dict[tuple[int, ...], list[CellG]] = {}
_sorted_from: tuple[list[CellG], list[int]] = ([], [])
"""The cells and their types when `_by_types` was begun."""


class CellList:
    """
    All cells by ascending id. As in CompuCell3D it is live: a loop meets the cells that are born during it, but not
    those born in its last turn.
    """

    def __iter__(self) -> Iterator[CellG]:
        cells = living()
        while cells:
            version, last = _ordered, cells[-1]
            for cell in cells:
                if columns.is_behind:
                    engine.catch_up()
                if cell is last:
                    born = [] if living() is version else [one for one in living() if one.id > last.id]
                if cell._slot:
                    yield cell
            cells = born

    def __len__(self) -> int:
        return len(living())

    def __getitem__(self, index: Any) -> Any:
        return living()[index]


def living() -> list[CellG]:
    """By ascending id. The list never changes: a birth or a death makes a new one."""
    global _ordered
    if columns.is_behind or not engine.is_ready:
        engine.catch_up()
    if _ordered is None:
        _ordered = [by_id[cell_id] for cell_id in sorted(by_id)]
    return _ordered


def of_types(types: tuple[int, ...]) -> list[CellG]:
    global _sorted_from
    cells, column = living(), columns.fetch("type")
    if _sorted_from[0] is not cells or _sorted_from[1] != column:
        _sorted_from = (cells, column[:])
        _by_types.clear()
    if types not in _by_types:
        _by_types[types] = [cell for cell in cells if column[cell._slot] in types]
    return _by_types[types][:]


def clusters() -> dict[int, list[CellG]]:
    """By ascending cluster id."""
    global _clusters
    cells, column = living(), columns.fetch("clusterId")
    if _clusters is None:
        _clusters = {}
        for cell in sorted(cells, key=lambda cell: column[cell._slot]):
            _clusters.setdefault(column[cell._slot], []).append(cell)
    return _clusters


def with_id(cell_id: int) -> CellG | None:
    if columns.is_behind:
        engine.catch_up()
    return by_id.get(cell_id)


def _follow(update: Message) -> None:
    global _ordered, _clusters
    if update.keys() & {"fresh", "slots", "rows"}:
        _clusters = None
    type_names.update(update.get("layout", {}).get("cellTypes", ()))
    changes: list[tuple[int, int]] = update.get("slots", [])
    if changes:
        _ordered = None
        by_slot.extend([None] * (changes[-1][0] + 1 - len(by_slot)))
    # A resized lattice has the same cells in other slots.
    moved = {cell_id for _, cell_id in changes}
    for slot, _ in changes:
        cell, by_slot[slot] = by_slot[slot], None
        if cell and cell.id not in moved:
            retire(by_id.pop(cell.id))
    for slot, cell_id in changes:
        if cell_id:
            cell = by_slot[slot] = by_id.get(cell_id) or by_id.setdefault(cell_id, CellG(cell_id))
            assign(cell, "_slot", slot)
    columns.follow(update)


engine.on_update.append(_follow)
channel.encoders[CellG] = lambda cell: {"$cell": cell.id}
