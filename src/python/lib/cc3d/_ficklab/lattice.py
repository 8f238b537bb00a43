"""The lattice's size, and the place of each site in the engine's arrays. Indices follow CompuCell3D's lax rules."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import engine
from .channel import Message
from .points import Dim3D


class OffLattice(IndexError):
    pass


class Axis:
    size = 0
    stride = 0
    is_periodic = False
    slices_include_stop = False
    """As they did in CompuCell3D 3."""

    def __init__(self) -> None:
        self.offsets: dict[Any, int] = {}
        """What each whole index adds to a site's place. A plain dictionary checks the range for nothing."""

    def offset(self, index: float) -> int:
        nearest = math.floor(index + 0.5)
        if 0 <= nearest < self.size:
            return self.offsets[nearest]
        if self.is_periodic and index < nearest == self.size:
            # A centre of mass can lie here.
            return self.offsets[0]
        raise OffLattice

    def nearest(self, index: float) -> int:
        whole = math.floor(index + 0.5)
        return self.offsets[whole % self.size if self.is_periodic else min(max(whole, 0), self.size - 1)]

    def written(self, index: float | slice, target: str) -> slice:
        """The sites that an assignment reaches."""
        if isinstance(index, slice):
            start, stop, step = (None if end is None else round(end) for end in (index.start, index.stop, index.step))
            if self.slices_include_stop:
                first, last, stride = slice(start, stop, step).indices(self.size - 1)
                return slice(first, last + 1, stride)
            if (stop or 0) > self.size:
                _warn(target, "a slice ends beyond the lattice, and is cut there")
            if (start or 0) < 0 < (stop or 0) and not range(self.size)[start:stop]:
                _warn(target, "a slice starts below 0, which counts from the far end, so it is empty")
            return slice(*slice(start, stop, step).indices(self.size))
        whole = math.floor(index + 0.5)
        if not 0 <= whole < self.size:
            _warn(target, "an index is off the lattice; as in CompuCell3D it wraps around, but -1 writes nothing")
        return slice(0, 0, 1) if whole < 0 and whole % self.size == self.size - 1 else _single(whole % self.size)


dim = Dim3D()
AXES = Axis(), Axis(), Axis()
xs, ys, zs = (axis.offsets for axis in AXES)


def site(x: float, y: float, z: float) -> int:
    """For any indices. Those that are whole and on the lattice take less time in `xs[x] + ys[y] + zs[z]`."""
    return AXES[0].offset(x) + AXES[1].offset(y) + AXES[2].offset(z)


def box(index: Any, target: str) -> tuple[slice, ...]:
    return tuple(axis.written(one, target) for axis, one in zip(AXES, three(index, target)))


def three(index: Any, target: str) -> tuple[Any, Any, Any]:
    if isinstance(index, tuple) and len(index) == 3:
        return index
    raise TypeError(f"{target} takes three indices, as in [x, y, z]")


def by_position(values: NDArray[Any]) -> NDArray[Any]:
    """A view of one of the engine's arrays, indexed [x, y, z]."""
    strides = [axis.stride * values.itemsize for axis in AXES]
    return np.ndarray(dim.to_tuple(), values.dtype, values, xs[0] * values.itemsize, strides)


def sites_at(x: NDArray[Any], y: NDArray[Any], z: NDArray[Any]) -> NDArray[np.int32]:
    sites: NDArray[Any] = xs[0] + x * AXES[0].stride + y * AXES[1].stride + z * AXES[2].stride
    return sites.astype(np.int32)


def _single(index: int) -> slice:
    return slice(index, index + 1, 1)


def _warn(target: str, fault: str) -> None:
    engine.warn(f"in a write to {target}, {fault}; keep the indices from 0 to below self.dim", target + fault)


def _follow(update: Message) -> None:
    global dim
    if "layout" not in update:
        return
    layout = update["layout"]
    dim = Dim3D(*layout["dim"])
    for axis, size, stride, is_periodic in zip(AXES, dim, layout["strides"], layout["periodic"]):
        origin = layout["origin"] if axis is AXES[0] else 0
        axis.offsets.clear()
        axis.offsets.update((index, origin + index * stride) for index in range(size))
        axis.size, axis.stride, axis.is_periodic = size, stride, is_periodic


engine.on_update.append(_follow)
