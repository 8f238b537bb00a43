"""The cells' attributes. One is fetched for all cells at its first read, as a column with a row for each slot."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import Any

from . import engine
from .channel import Message

DERIVED = {"pressure", "surfaceTension", "clusterSurface", "clusterSurfaceTension"}
"""These follow from what a script can assign."""

_OF_CLUSTERS = {"clusterSurface", "clusterSurfaceTension"}
"""A change to one cell outdates them for others."""

NUMBERS = """targetVolume lambdaVolume targetSurface lambdaSurface targetClusterSurface lambdaClusterSurface
    lambdaVecX lambdaVecY lambdaVecZ fluctAmpl lambdaMotility biasVecX biasVecY biasVecZ angle
    averageConcentration""".split()  # noqa: SIM905
WHOLE_NUMBERS = ["type", "subtype", "flag", "connectivityOn"]
_SETTINGS = {*NUMBERS, *WHOLE_NUMBERS}
"""Scripts assign these, and they do not depend on a cell's sites."""

_CENTRE = ["xCOM", "yCOM", "zCOM"]
"""They are read together."""

current: dict[str, list[Any]] = {}
"""The columns that can be read as they are. None stands for a value that an assignment has outdated."""

is_behind = False
"""Whether the queue gives sites to other cells, so that volumes, centres and the list of cells may have changed."""

used: set[str] = set()
"""The columns that the running script has needed."""

_held: dict[str, list[Any]] = {}
_derived: list[list[Any]] = []
_written: dict[str, dict[int, float]] = {}


def fetch(name: str) -> list[Any]:
    if is_behind and name in _held and name not in _SETTINGS:
        engine.catch_up()
    if name not in _held:
        names = [one for one in _CENTRE if one not in _held] if name in _CENTRE else [name]
        _hold(zip(names, engine.ask("columns", names)))
    used.add(name)
    return current.setdefault(name, _held[name])


def write(name: str, cell_id: int, slot: int, value: float) -> None:
    try:
        _written[name][cell_id] = value
    except KeyError:
        if not _written:
            engine.before_next_request.append(_send)
        _written[name] = {cell_id: value}
    if name in _held:
        _held[name][slot] = value
    if _derived:
        for column in _derived:
            column[slot] = None


def row(slot: int) -> dict[str, Any]:
    return {name: column[slot] for name, column in _held.items()}


def fall_behind() -> None:
    global is_behind
    is_behind = True
    for name in current.keys() - _SETTINGS:
        del current[name]


def _hold(columns: Iterable[tuple[str, memoryview]]) -> None:
    for name, values in columns:
        _held[name] = values.tolist()
        if name in DERIVED:
            _derived.append(_held[name])


def _send() -> None:
    written = [*_written.items()]
    _written.clear()
    for name, values in written:
        engine.tell("setColumn", name, memoryview(array("i", values)), memoryview(array("d", values.values())))


def follow(update: Message) -> None:
    global is_behind
    is_behind = False
    if update.get("fresh"):
        current.clear()
        _derived.clear()
        for name in _held.keys() - update["kept"]:
            del _held[name]
    slots, changes = update.get("rows", ([], {}))
    for name in _OF_CLUSTERS & changes.keys() & _held.keys():
        _held[name][:] = [None] * len(_held[name])
    for name, values in changes.items():
        # One that was asked for just now is not held yet.
        column = _held.get(name, [])
        column.extend([0] * (max(slots) + 1 - len(column)))
        for slot, value in zip(slots, values):
            column[slot] = value
    _hold(update.get("columns", ()))
