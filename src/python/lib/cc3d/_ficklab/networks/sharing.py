"""Keeps TypeScript's copies of a project's networks up to date, and takes back what it has changed in them."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from typing import Any

from .. import census
from . import rows
from .access import IN_CELL, networks_of
from .kinetics import Kinetics
from .network import Network
from .runner import Method

#: The id of a cell, or 0 for the simulation, and the network's name.
Key = tuple[int, str]

_described: dict[tuple[Kinetics, Method], int] = {}
_sent: dict[Key, tuple[int, list[float]]] = {}


def changes() -> dict[str, Any]:
    """What differs from what TypeScript has."""
    new_kinetics, changed, numbers = [], [], array("d")
    gone = set(_sent)
    for key, network in _all():
        gone.discard(key)
        kind = network.kinetics, network.method
        if kind not in _described:
            _described[kind] = len(_described)
            new_kinetics.append(rows.describe(*kind, name=""))
        now = _described[kind], rows.row_of(network)
        if now != _sent.get(key):
            _sent[key] = now
            changed.append((*key, now[0], network.history))
            numbers.fromlist(now[1])
    for key in gone:
        del _sent[key]
    return {"kinetics": new_kinetics, "changed": changed, "numbers": memoryview(numbers), "gone": list(gone)}


def take(changed: list[tuple[int, str, list[Any]]], numbers: memoryview) -> None:
    networks, start = dict(_all()), 0
    for owner, name, history in changed:
        kind, old = _sent[owner, name]
        row: list[Any] = numbers[start : start + len(old)].tolist()
        start += len(old)
        _sent[owner, name] = kind, row
        # TypeScript may have deleted the cell since.
        if (owner, name) in networks:
            rows.take_row(networks[owner, name], row, history)


def _all() -> Iterator[tuple[Key, Network]]:
    for owner, solvers in [(0, networks_of()[1]), *((cell.id, cell.dict.get(IN_CELL)) for cell in census.living())]:
        for name, solver in solvers.items() if solvers else ():
            yield (owner, name), solver.network
