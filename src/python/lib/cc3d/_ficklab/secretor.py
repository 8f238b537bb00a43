"""Secretion and uptake for single cells."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from . import engine, lattice
from .answers import on_sites
from .cell import CellG, on_new_type
from .concentration import ConcentrationField
from .surroundings import sites_of

_PLACES = [
    "InsideCell",
    "InsideCellAtBoundary",
    "InsideCellAtBoundaryOnContactWith",
    "OutsideCellAtBoundary",
    "OutsideCellAtBoundaryOnContactWith",
    "InsideCellAtCOM",
]

_SITES_FOR_A_READ = 1000
"""Summing this many sites for all cells at once costs what one cell does alone."""


class SecretionResult(NamedTuple):
    tot_amount: float
    success_flag: bool = True


class _Batch:
    """Calls of one method on one field that follow each other. They go to the engine as one request."""

    def __init__(self, field: str) -> None:
        self._field = field
        self.call: tuple[str, tuple[int, ...]] | None = None
        self.ids: list[int] = []
        self.amounts: list[float] = []

    def begin(self, call: tuple[str, tuple[int, ...]]) -> None:
        if self.call:
            engine.queue_gathered_writes()
        self.call, self.ids, self.amounts = call, [], []
        engine.before_next_request.append(self._send)

    def _send(self) -> None:
        call, self.call = self.call or (), None
        engine.tell(
            "secrete", self._field, *call, memoryview(array("i", self.ids)), memoryview(array("d", self.amounts))
        )


_batches: dict[str, _Batch] = {}


def _end_batches() -> None:
    """Contact depends on the types as they were at the call."""
    if any(batch.call and batch.call[1] for batch in _batches.values()):
        engine.queue_gathered_writes()


class Secretor:
    """
    A call that gives no answer is queued for the engine. Once the script has read the field, its copy here is changed
    instead, at the sites that the engine names, since reading and secreting in turn would cost a round trip a cell.
    The commonest case, reads of single sites and secretion inside cells, needs neither: see `Topped`.
    """

    def __init__(self, field: ConcentrationField) -> None:
        self.field = field
        self._batch = _batches.get(field.name) or _batches.setdefault(field.name, _Batch(field.name))

    def amountSeenByCell(self, cell: CellG) -> float:
        field = self.field
        if field.sums and field.sums[0] == on_sites.version and cell and 0 < cell._slot < len(field.sums[1]):
            amount: float | None = field.sums[1][cell._slot]
            if amount is not None:
                return amount
        values = field.values()
        field.reads_until_sum -= 1
        if field.reads_until_sum <= 0:
            field.reads_until_sum = len(values) // _SITES_FOR_A_READ
            field.sum_up()
            if cell and cell._slot:
                return self.amountSeenByCell(cell)
        return float(sum(values[sites_of(cell, "InsideCell")].tolist()))

    def totalFieldIntegral(self) -> float:
        return float(lattice.by_position(self.field.values()).sum(dtype=np.float64))

    def secreteInsideCellConstantConcentration(self, cell: CellG, value: float) -> bool:
        return self.secreteInsideCellConstantConcentrationTotalAmount(cell, value).success_flag

    def secreteInsideCellConstantConcentrationTotalAmount(self, cell: CellG, value: float) -> SecretionResult:
        if value - value != 0:
            self.field.refuse(value)
        before, sites = self.amountSeenByCell(cell), sites_of(cell, "InsideCell")
        self.field.values_to_change()[sites] = value
        return SecretionResult(value * len(sites) - before)

    def __reduce__(self) -> tuple[Any, ...]:
        return Secretor, (self.field,)


def _is_inside(where: str) -> bool:
    """The site at a cell's centre may be another's."""
    return where.startswith("Inside") and not where.endswith("COM")


def _add_secretion(where: str) -> None:
    name, is_inside, is_whole = f"secrete{where}", _is_inside(where), where == "InsideCell"

    def apply(self: Secretor, cell: CellG, amount: float, types: Iterable[int] = ()) -> float:
        if amount - amount != 0:
            self.field.refuse(amount)
        sites = sites_of(cell, where, tuple(types))
        self.field.values_to_change(cell._slot if is_inside else 0)[sites] += amount
        return amount * len(sites)

    def secrete(self: Secretor, cell: CellG, amount: float, types: Iterable[int] = ()) -> bool:
        field = self.field
        if cell is None or amount - amount or (field.is_here and not (is_whole and field.top_up(cell._slot, amount))):
            apply(self, cell, amount, types)
            return True
        batch, call = self._batch, (name, tuple(types))
        if batch.call != call:
            batch.begin(call)
        batch.ids.append(cell.id)
        batch.amounts.append(amount)
        return True

    _add_methods(name, secrete, apply)


def _add_uptake(where: str) -> None:
    name, is_inside = f"uptake{where}", _is_inside(where)

    def apply(self: Secretor, cell: CellG, most: float, relative: float, types: Iterable[int] = ()) -> float:
        if relative - relative != 0 or most != most:
            self.field.refuse(relative + most)
        sites = sites_of(cell, where, tuple(types))
        values = self.field.values_to_change(cell._slot if is_inside else 0)
        present = values[sites]
        taken = np.minimum(present * relative, most)
        values[sites] = present - taken
        return -float(sum(taken.tolist()))

    def take_up(self: Secretor, cell: CellG, most: float, relative: float, types: Iterable[int] = ()) -> bool:
        if self.field.is_here or cell is None or relative - relative != 0 or most != most:
            apply(self, cell, most, relative, types)
            return True
        batch, call = self._batch, (name, tuple(types))
        if batch.call != call:
            batch.begin(call)
        batch.ids.append(cell.id)
        batch.amounts += most, relative
        return True

    _add_methods(name, take_up, apply)


def _add_methods(name: str, plain: Callable[..., bool], apply: Callable[..., float]) -> None:
    setattr(Secretor, name, plain)
    setattr(Secretor, f"{name}TotalCount", lambda *arguments: SecretionResult(apply(*arguments)))


for _where in _PLACES:
    _add_secretion(_where)
    _add_uptake(_where)
on_new_type.append(_end_batches)
