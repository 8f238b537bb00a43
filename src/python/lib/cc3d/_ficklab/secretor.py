"""Secretion and uptake for single cells."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from . import engine, lattice
from .cell import CellG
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


class SecretionResult(NamedTuple):
    tot_amount: float
    success_flag: bool = True


class Secretor:
    """
    A call that gives no answer is queued for the engine. Once the script has read the field, its copy here is changed
    instead, at the sites that the engine names, since reading and secreting in turn would cost a round trip a cell.
    """

    def __init__(self, field: ConcentrationField) -> None:
        self.field = field

    def amountSeenByCell(self, cell: CellG) -> float:
        return float(sum(self.field.values()[sites_of(cell, "InsideCell", ())].tolist()))

    def totalFieldIntegral(self) -> float:
        return float(lattice.by_position(self.field.values()).sum(dtype=np.float64))

    def secreteInsideCellConstantConcentration(self, cell: CellG, value: float) -> bool:
        return self.secreteInsideCellConstantConcentrationTotalAmount(cell, value).success_flag

    def secreteInsideCellConstantConcentrationTotalAmount(self, cell: CellG, value: float) -> SecretionResult:
        self._check(value)
        before, sites = self.amountSeenByCell(cell), sites_of(cell, "InsideCell", ())
        self.field.values_to_change()[sites] = value
        return SecretionResult(value * len(sites) - before)

    def _secrete(self, where: str, cell: CellG, amount: float, types: Iterable[int] = ()) -> float:
        self._check(amount)
        sites = sites_of(cell, where, tuple(types))
        self.field.values_to_change()[sites] += amount
        return amount * len(sites)

    def _uptake(self, where: str, cell: CellG, most: float, relative: float, types: Iterable[int] = ()) -> float:
        self._check(relative)
        values, sites = self.field.values_to_change(), sites_of(cell, where, tuple(types))
        present = values[sites]
        taken = np.minimum(present * relative, most)
        values[sites] = present - taken
        return -float(sum(taken.tolist()))

    def _check(self, value: float) -> None:
        if value - value != 0:
            self.field.refuse(value)


def _add_methods(name: str, where: str, apply: Callable[..., float]) -> None:
    def plain(self: Secretor, cell: CellG, *amounts: Any) -> bool:
        if self.field.is_here or not isinstance(cell, CellG):
            apply(self, where, cell, *amounts)
        elif "Contact" in where:
            engine.tell("secrete", self.field.name, name, cell.id, *amounts[:-1], list(amounts[-1]))
        else:
            engine.tell("secrete", self.field.name, name, cell.id, *amounts)
        return True

    def counting(self: Secretor, cell: CellG, *amounts: Any) -> SecretionResult:
        return SecretionResult(apply(self, where, cell, *amounts))

    setattr(Secretor, name, plain)
    setattr(Secretor, f"{name}TotalCount", counting)


for _where in _PLACES:
    _add_methods(f"secrete{_where}", _where, Secretor._secrete)
    _add_methods(f"uptake{_where}", _where, Secretor._uptake)
