"""The lattice and its fields."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import Any, NoReturn

from .. import engine, fields, lattice, remote
from ..cell_field import CellField
from ..channel import Message
from ..concentration import ConcentrationField
from ..fields import FieldFetcher
from ..names import with_old_names
from ..points import Dim3D, Point3D
from ..secretor import Secretor


class _Dim:
    """Stands in until there is a lattice. Unlike a property, it lets a script assign `self.dim`, as old ones do."""

    def __get__(self, steppable: object, kind: object = None) -> Dim3D:
        if steppable is not None and not engine.is_ready:
            engine.catch_up()
        return lattice.dim


class _NoSecretor:
    """CompuCell3D gives a secretor for any name, and crashes only when it is used."""

    def __init__(self, field_name: str) -> None:
        self._fault = engine.ask("unknownField", field_name)
        engine.warn(f"this secretor cannot be used: {self._fault}")

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(name) if name.startswith("_") else KeyError(self._fault)


@with_old_names()
class LatticeApi:
    dim = _Dim()
    field = FieldFetcher()
    raw_field = FieldFetcher(is_raw=True)
    cell_field = cellField = CellField()

    def every_pixel(self, step_x: int = 1, step_y: int = 1, step_z: int = 1) -> Iterator[tuple[int, ...]]:
        return itertools.product(*(range(0, size, step) for size, step in zip(lattice.dim, (step_x, step_y, step_z))))

    def every_pixel_with_steps(self, step_x: int, step_y: int, step_z: int) -> Iterator[tuple[int, ...]]:
        return self.every_pixel(step_x, step_y, step_z)

    def get_pixel_neighbors_based_on_neighbor_order(self, pixel: Point3D, neighbor_order: int = 1) -> Iterator[Any]:
        yield from remote.call((), "getPixelNeighborsBasedOnNeighborOrder", pixel, neighbor_order)

    def check_if_in_the_lattice(self, pt: Point3D) -> bool:
        return CellField().isValid(pt)

    def get_box_coordinates(self) -> tuple[Point3D, Dim3D]:
        return Point3D(), Dim3D(lattice.dim)

    def get_field_secretor(self, field_name: str) -> Secretor | _NoSecretor:
        field = fields.find(field_name)
        if field is None:
            return _NoSecretor(field_name)
        if not isinstance(field, ConcentrationField):
            raise TypeError(f"{field_name} belongs to no solver, so it has no secretor; assign to its sites instead")
        return Secretor(field)

    def resize_and_shift_lattice(self, new_size: Sequence[int], shift_vec: Sequence[int] = (0, 0, 0)) -> None:
        engine.queue_all_writes()
        engine.ask("resize", [*map(int, new_size)], [*map(int, shift_vec)])

    def change_number_of_work_nodes(self, number_of_work_nodes: int) -> None:
        engine.warn("the number of threads stays as it is during a run; give it with --threads, or the option threads")


def _follow(update: Message) -> None:
    if "layout" in update:
        LatticeApi.dim = lattice.dim  # type: ignore[assignment]


engine.on_update.append(_follow)
