"""The cell at each site."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import answers, census, columns, engine, habits, lattice
from .cell import CellG
from .census import by_slot
from .channel import Message
from .lattice import OffLattice, xs, ys, zs
from .points import Dim3D, Point3D

_USAGE = "cell_field is read with three numbers, as in cell_field[x, y, z]"

_owners: memoryview | None = None


class CellField:
    def __getitem__(self, index: Any) -> CellG | None:
        owners = _owners or _fetch()
        try:
            x, y, z = index
            return by_slot[owners[xs[x] + ys[y] + zs[z]]]
        except KeyError:
            return _cell_near(owners, x, y, z)
        except (TypeError, ValueError):
            raise TypeError(_USAGE) from None

    def __setitem__(self, index: Any, cell: CellG | None) -> None:
        if cell is not None and not isinstance(cell, CellG):
            raise TypeError(f"cell_field cannot hold {cell!r}; give a cell, or None for medium")
        cell_id, slot = (cell.id, cell._slot) if cell else (0, 0)
        box = lattice.box(index, "cell_field")
        engine.tell("assign", cell_id, *((one.start, one.stop, one.step) for one in box))
        if _owners:
            lattice.by_position(np.asarray(_owners))[box] = slot
        columns.fall_behind()
        answers.forget_all()

    def get(self, point: Point3D) -> CellG | None:
        return self[(point.x, point.y, point.z) if isinstance(point, Point3D) else tuple(point)]

    def set(self, point: Point3D, cell: CellG | None) -> None:
        self[tuple(point)] = cell

    def getDim(self) -> Dim3D:
        return Dim3D(lattice.dim)

    def isValid(self, point: Point3D) -> bool:
        return all(0 <= index < size for index, size in zip(point, lattice.dim))


def spread(attribute: str) -> Any:
    """An attribute of the cell at each site, indexed [x, y, z], and 0 for medium."""
    census.living()
    return np.array(columns.fetch(attribute))[lattice.by_position(np.asarray(_owners or _fetch()))]


def sums_by_slot(values: NDArray[Any]) -> list[Any]:
    """Of an array in the engine's layout."""
    return [*np.bincount(np.asarray(_owners or _fetch()), values, len(by_slot)).tolist()]


def copy_of_owners() -> memoryview:
    """The slot at each site, in the engine's layout."""
    return np.array(_owners or _fetch()).data


def _cell_near(owners: memoryview, x: float, y: float, z: float) -> CellG | None:
    try:
        return by_slot[owners[lattice.site(x, y, z)]]
    except OffLattice:
        engine.warn(
            f"cell_field[{x}, {y}, {z}] is off the lattice, and as in CompuCell3D gives medium, even along a "
            "periodic axis; keep the indices from 0 to below self.dim",
            "cell_field read",
        )
        return None
    except (TypeError, ValueError):
        raise TypeError(_USAGE) from None


def _fetch() -> memoryview:
    global _owners
    owners: memoryview = habits.read("owners")
    _owners = owners
    return owners


def _follow(update: Message) -> None:
    global _owners
    if update.get("fresh"):
        _owners = None
    elif _owners and "sites" in update:
        sites, owners = update["sites"]
        np.asarray(_owners)[sites] = owners


engine.on_update.append(_follow)
