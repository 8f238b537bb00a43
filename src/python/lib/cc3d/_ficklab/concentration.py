"""A solver's field. It is copied at its first use in a step, and only the sites that changed go back."""

from __future__ import annotations

from collections import defaultdict
from math import floor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import answers, cell_field, engine, habits, lattice
from .lattice import AXES, OffLattice, xs, ys, zs
from .points import Dim3D, Point3D


class Topped:
    """A field's values with what the engine has yet to secrete inside each cell, for reads of single sites."""

    __slots__ = ("_owners", "_values", "amounts", "version")

    def __init__(self, values: memoryview) -> None:
        self._values, self._owners = values, cell_field.copy_of_owners()
        self.version = answers.on_sites.version
        self.amounts: defaultdict[int, float] = defaultdict(float)

    def __getitem__(self, site: int) -> float:
        return self._values[site] + self.amounts[self._owners[site]]


class ConcentrationField:
    __slots__ = ("_before", "_readable", "_values", "_writable", "is_here", "name", "reads_until_sum", "sums", "topped")
    _values: NDArray[Any] | None
    _before: NDArray[Any] | None
    _readable: memoryview | Topped | None
    _writable: memoryview | None
    topped: Topped | None
    sums: tuple[int, list[Any]] | None
    """The sum over each slot's sites, with the version of the cells' sites that it is for."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.forget()

    def __getitem__(self, index: Any) -> float:
        values = self._readable or self.values().data
        try:
            x, y, z = index
            try:
                if x.__class__ is int:
                    return values[xs[x] + ys[y] + zs[z]]
                # A centre of mass. Rounding it here takes a third of the time that the axes would.
                return values[xs[floor(x + 0.5)] + ys[floor(y + 0.5)] + zs[floor(z + 0.5)]]
            except KeyError:
                return values[self._site_near(x, y, z)]
        except (TypeError, ValueError, OverflowError):
            fix = f"for a block use {self.name}.as_numpy()"
            raise TypeError(f"a field is read with three finite numbers, as in {self.name}[x, y, z]; {fix}") from None

    def __setitem__(self, index: Any, value: float) -> None:
        values = self._writable or self.values_to_change().data
        if value - value != 0:
            self.refuse(value)
        try:
            x, y, z = index
            # Scripts for a plane often write [x, y, :].
            if z.__class__ is slice and len(zs) == 1 and z == slice(None):
                z = 0
            try:
                site = xs[x] + ys[y] + zs[z]
            except KeyError:
                site = lattice.site(x, y, z)
            values[site] = value  # type: ignore[call-overload]
        except (OffLattice, TypeError, ValueError):
            lattice.by_position(self.values_to_change())[lattice.box(index, f"field {self.name}")] = value

    def get(self, point: Point3D) -> float:
        return self[(point.x, point.y, point.z) if isinstance(point, Point3D) else tuple(point)]

    def set(self, point: Point3D, value: float) -> None:
        self[tuple(point)] = value

    def getDim(self) -> Dim3D:
        return Dim3D(lattice.dim)

    def as_numpy(self, copy: bool = True) -> NDArray[Any]:
        """A copy, indexed [x, y, z]."""
        if not copy:
            raise ValueError("as_numpy gives only copies; to change the field, assign to field[x, y, z]")
        return lattice.by_position(self.values()).copy()

    def min(self) -> float:
        return float(lattice.by_position(self.values()).min())

    def max(self) -> float:
        return float(lattice.by_position(self.values()).max())

    def values(self) -> NDArray[Any]:
        """In the engine's layout."""
        if self.topped:
            # A script that needs more than single sites would fetch the field for each cell, so it changes its copy.
            return self.values_to_change()
        if self._values is None:
            self._values = np.asarray(habits.read("field", self.name, 0))
            self._readable, self.is_here = self._values.data, True
        return self._values

    def top_up(self, slot: int, amount: float) -> bool:
        """Notes a secretion inside a cell that is left to the engine, if this copy can do without it."""
        topped = self.topped
        if topped is None:
            if self._before is not None or self.sums:
                return False
            topped = self._readable = self.topped = Topped(self.values().data)
            engine.before_handing_back.append(self._drop_topped)
        if not slot or topped.version != answers.on_sites.version:
            return False
        topped.amounts[slot] += amount
        return True

    def values_to_change(self, inside: int = 0) -> NDArray[Any]:
        """
        In double precision, so that it is the engine that decides whether single precision would lose a change.
        `inside` is the slot of a cell, if only its sites will change.
        """
        self._drop_topped()
        values = self._values
        if values is None or self._before is None:
            self._before = self.values()
            values = self._values = self._before.astype(np.float64)
            self._readable = values.data
            engine.before_handing_back.append(self._send)
        if self.sums and 0 < inside < len(self.sums[1]):
            self.sums[1][inside] = None
        else:
            self.sums, self._writable = None, values.data
        return values

    def sum_up(self) -> None:
        """Until the next write by index, which must come by `values_to_change` to end it."""
        self.sums = (answers.on_sites.version, cell_field.sums_by_slot(self.values()))
        self._writable = None

    def refuse(self, value: float) -> None:
        """Has the engine say what is wrong with a value."""
        engine.ask("get", ["field", self.name, ["set", 0, 0, 0, value]])

    def forget(self) -> None:
        self._values = self._before = self._readable = self._writable = self.topped = None
        # Two reads in a step are often of all the cells that matter. A third mostly starts a loop.
        self.is_here, self.sums, self.reads_until_sum = False, None, 3

    def _site_near(self, x: float, y: float, z: float) -> int:
        try:
            return lattice.site(x, y, z)
        except OffLattice:
            engine.warn(
                f"{self.name}[{x}, {y}, {z}] is off the lattice, where CompuCell3D reads stray memory; this gives "
                "the nearest site, but keep the indices from 0 to below self.dim",
                f"{self.name} read",
            )
            return sum(axis.nearest(index) for axis, index in zip(AXES, (x, y, z)))

    def _drop_topped(self) -> None:
        if self.topped:
            self.forget()

    def _send(self) -> None:
        sites = np.flatnonzero(self.values() != self._before)
        engine.tell("writeField", self.name, 0, sites.astype(np.int32).data, self.values()[sites].data)
        # The engine may round them, and a run must not depend on whether this copy is kept.
        self.forget()
