"""Fields that no solver touches. They live here, and the engine is sent what changes, to draw it and write it."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import engine, lattice
from .cell import CellG
from .points import Dim3D, Point3D


class ArrayField:
    """A number or a vector at each site, indexed by NumPy's rules."""

    def __init__(self, name: str, is_vector: bool, dtype: str = "float32", padding: int = 0) -> None:
        self.name, self._is_vector, self._dtype, self._padding = name, is_vector, dtype, padding
        self.may_be_outdated = True
        self._padded: NDArray[Any] = np.zeros(0, dtype)
        self._array = self._sent = self._padded
        self._is_lent = False

    def __getitem__(self, index: Any) -> Any:
        value = self._current()[_rounded(index)]
        if isinstance(value, np.ndarray):
            self._lend()
        return value

    def __setitem__(self, index: Any, value: Any) -> None:
        self._current()[_rounded(index)] = value
        self._send_later()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self._current(), dtype) if copy else np.asarray(self[...], dtype)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self[...], name)

    def get(self, point: Point3D) -> Any:
        return self[tuple(point)]

    def set(self, point: Point3D, value: Any) -> None:
        self[tuple(point)] = value

    def clear(self) -> None:
        """CompuCell3D has this for every extra field, and it leaves an array as it is."""

    def getDim(self) -> Dim3D:
        return Dim3D(lattice.dim)

    def as_numpy(self) -> NDArray[Any]:
        return self._current().copy()

    def with_padding(self) -> NDArray[Any]:
        self._current()
        self._lend()
        return self._padded

    def begin_script(self) -> None:
        if self._is_lent:
            self._send_later()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._array = self._inner()

    def _current(self) -> NDArray[Any]:
        if self.may_be_outdated:
            self._fetch()
        return self._array

    def _fetch(self) -> None:
        if [*self._array.shape[:3]] == [*lattice.dim]:
            self._send()
        parts = [np.asarray(engine.ask("field", self.name, i)) for i in range(3 if self._is_vector else 1)]
        views = [lattice.by_position(part) for part in parts]
        theirs = np.stack(views, axis=-1) if self._is_vector else views[0]
        if theirs.shape != self._array.shape:
            shape = [size + 2 * pad for size, pad in zip(lattice.dim, self._pads())]
            self._padded = np.zeros([*shape, *theirs.shape[3:]], self._dtype)
            self._array = self._inner()
        # The engine's copy is rounded, so only what it has changed is taken.
        np.copyto(self._array, theirs, "unsafe", where=theirs != self._array.astype(theirs.dtype))
        self._sent, self.may_be_outdated = self._array.copy(), False

    def _pads(self) -> list[int]:
        return [self._padding if size > 1 else 0 for size in lattice.dim]

    def _inner(self) -> NDArray[Any]:
        if self._padded.ndim == 1:
            return self._padded
        return self._padded[tuple(slice(pad, -pad or None) for pad in self._pads())]

    def _lend(self) -> None:
        """A script may keep a view, and write to it in any later step."""
        self._is_lent = True
        self._send_later()

    def _send_later(self) -> None:
        if self._send not in engine.before_handing_back:
            engine.before_handing_back.append(self._send)

    def _send(self) -> None:
        now, before = (one if self._is_vector else one[..., None] for one in (self._array, self._sent))
        for component in range(now.shape[3]):
            changed = np.nonzero(now[..., component] != before[..., component])
            values = now[..., component][changed].astype(np.float64)
            engine.tell("writeField", self.name, component, lattice.sites_at(*changed).data, values.data)
        self._sent[...] = self._array


def _vector(value: Any) -> NDArray[Any]:
    return np.array(value, float).reshape(3)


def _rounded(index: Any) -> Any:
    if isinstance(index, tuple):
        return tuple(math.floor(one + 0.5) if isinstance(one, float) else one for one in index)
    return index


class CellLevelField:
    """A number or a vector for each cell."""

    def __init__(self, name: str, is_vector: bool) -> None:
        self.name, self._is_vector = name, is_vector
        self._values: dict[int, Any] = {}
        self._is_changed = False

    def __getitem__(self, cell: CellG | None) -> Any:
        return self._values.get(cell.id if cell else 0, np.zeros(3) if self._is_vector else 0.0)

    def __setitem__(self, cell: CellG | None, value: Any) -> None:
        self._values[cell.id if cell else 0] = self._checked(value)
        self._send_later()

    def clear(self) -> None:
        self.replace(())

    def replace(self, entries: Iterable[tuple[CellG, Any]]) -> None:
        checked = self._checked
        self._values = {cell.id: checked(value) for cell, value in entries}
        self._send_later()

    @property
    def _checked(self) -> Callable[[Any], Any]:
        return _vector if self._is_vector else float

    def _send_later(self) -> None:
        if not self._is_changed:
            self._is_changed = True
            engine.before_handing_back.append(self._send)

    def _send(self) -> None:
        self._is_changed = False
        values = np.array([*self._values.values()], np.float64).ravel()
        engine.tell("fillCellField", self.name, memoryview(array("i", self._values)), values.data)
