"""Positions, as CompuCell3D's objects."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import Any, Generic, TypeVar

from . import channel

Number = TypeVar("Number", int, float)


class _Triple(Generic[Number]):
    __slots__ = ("x", "y", "z")
    x: Number
    y: Number
    z: Number

    def __init__(self, x: Any = 0, y: Any = 0, z: Any = 0) -> None:
        self.x, self.y, self.z = (x, y, z) if not isinstance(x, (_Triple, list, tuple)) else x

    def to_tuple(self) -> tuple[Number, Number, Number]:
        return self.x, self.y, self.z

    def __iter__(self) -> Iterator[Number]:
        return iter((self.x, self.y, self.z))

    def __getitem__(self, axis: int) -> Number:
        return self.to_tuple()[axis]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Triple) and self.to_tuple() == other.to_tuple()

    def __lt__(self, other: _Triple[Number]) -> bool:
        return self.to_tuple() < other.to_tuple()

    def __hash__(self) -> int:
        return hash(self.to_tuple())

    def __add__(self, other: _Triple[Number]) -> Any:
        return type(self)(*map(operator.add, self, other))

    def __sub__(self, other: _Triple[Number]) -> Any:
        return type(self)(*map(operator.sub, self, other))

    def __repr__(self) -> str:
        return f"({self.x},{self.y},{self.z})"


class Point3D(_Triple[int]):
    __slots__ = ()


class Dim3D(Point3D):
    __slots__ = ()


class Coordinates3DDouble(_Triple[float]):
    __slots__ = ()

    def X(self) -> float:
        return self.x

    def Y(self) -> float:
        return self.y

    def Z(self) -> float:
        return self.z


class _Pixel(Point3D):
    """Scripts go through thousands in a step, so it is made without a call of Python code."""

    __slots__ = ()
    __init__ = object.__init__

    def __add__(self, other: _Triple[int]) -> Any:
        return Point3D(self) + other

    def __sub__(self, other: _Triple[int]) -> Any:
        return Point3D(self) - other


class PixelData:
    __slots__ = ("pixel",)
    pixel: Point3D

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PixelData) and self.pixel == other.pixel

    def __lt__(self, other: PixelData) -> bool:
        return self.pixel < other.pixel

    def __hash__(self) -> int:
        return hash(self.pixel)


def pixel_data(xs: list[int], ys: list[int], zs: list[int]) -> list[PixelData]:
    made = [PixelData() for _ in xs]
    for data, x, y, z in zip(made, xs, ys, zs):
        pixel = data.pixel = _Pixel()
        pixel.x = x
        pixel.y = y
        pixel.z = z
    return made


channel.encoders[_Triple] = lambda point: {"x": point.x, "y": point.y, "z": point.z}
