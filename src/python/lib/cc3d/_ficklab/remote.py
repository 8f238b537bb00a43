"""
The engine's own objects, such as plugins. Each is known by the path that leads to it from a steppable, so it outlives
steering and checkpoints, and a plugin that the engine gains needs no code here.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

from . import answers, census, channel, engine
from .cell import CellG, GoneCell
from .points import Coordinates3DDouble, Point3D

Path = tuple[Any, ...]
"""A cell or a link to start from, if any; then names of members, indices, and for each call `(name, *arguments)`."""

revivers: dict[str, Callable[[Any], object]] = {
    "$cell": lambda cell_id: census.by_id.get(cell_id) or GoneCell(cell_id),
    "$number": float,
}

classes: dict[str, type[Remote]] = {}
"""For those of the engine's classes that need code here after all."""

_GIVES_NOTHING = re.compile(r"(set|assign|delete|remove|use|initialize)[A-Z]")
_MAY_FIND_NOTHING = re.compile(r"set(Internal)?FocalPointPlasticityParameters|set(Medium)?AdhesionMoleculeDensity")
_LISTS_LINKS = {"getFppLinksByCell", "getFppInternalLinksByCell", "getFppAnchorsByCell"}
_members: dict[str, dict[str, bool]] = {}
"""For each of the engine's classes, whether each member is a method."""


class Vector(list[Any]):
    """A list, with the method of a C++ vector that scripts use."""

    size = list.__len__


class Remote:
    _path: Path
    _kind: str

    def __init__(self, path: Path, kind: str) -> None:
        vars(self).update(_path=path, _kind=kind)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        members = _members.get(self._kind) or _members.setdefault(self._kind, engine.ask("members", self._path))
        if name not in members:
            raise AttributeError(f"ficklab's {self._kind} lacks {name}; it has {', '.join(members)}")
        return partial(call, self._path, name) if members[name] else get((*self._path, name))

    def __setattr__(self, name: str, value: object) -> None:
        engine.tell("set", self._path, name, _frozen(value))
        _outdate(self._path)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._path, self._kind)

    def _cells(self) -> list[CellG]:
        return _cells_in(self._path)


def call(path: Path, method: str, *arguments: Any) -> Any:
    return _way_of(method)((*path, (method, *map(_frozen, arguments))))


@cache
def _way_of(method: str) -> Callable[[Path], Any]:
    if _MAY_FIND_NOTHING.fullmatch(method):
        return partial(_attempt, method)
    if _GIVES_NOTHING.match(method):
        return queue
    if method in _LISTS_LINKS:
        return partial(get, family=answers.on_links)
    return get if method.startswith("get") else _change


def _attempt(method: str, path: Path) -> None:
    engine.tell("attempt", path, method)
    _outdate(path)


def _change(path: Path) -> Any:
    _outdate(path)
    return _ask(path)


def queue(path: Path) -> None:
    engine.tell("get", path)
    _outdate(path)


def get(path: Path, family: answers.Questions = answers.on_plugins) -> Any:
    """For a path that changes nothing. If it is about one cell, it may be followed for many at once."""
    cells = _cells_in(path)
    if len(cells) != 1 or isinstance(path[0], Remote):
        return _ask(path)

    def fetch(many: list[CellG]) -> list[Any]:
        if len(many) == 1:
            return [_ask(_with_cell(question, many[0]))]
        values = engine.ask("getEach", question, [cell.id for cell in many])
        return [_revived(value, partial(_with_cell, question, cell)) for cell, value in zip(many, values)]

    question = _with_cell(path, _EACH)
    answer = family.get(question, fetch).about(cells[0])
    return _ask(path) if answer is _FAILED else Vector(answer) if isinstance(answer, Vector) else answer


def _ask(path: Path) -> Any:
    return _revived(engine.ask("get", path), lambda: path)


def _revived(value: Any, path: Callable[[], Path]) -> Any:
    if isinstance(value, list):
        return Vector(_revived(one, partial(_longer, path, i)) for i, one in enumerate(value))
    if not isinstance(value, dict):
        return value
    key = next(iter(value), "")
    if key in revivers:
        return revivers[key](value[key])
    if key == "$remote":
        return classes.get(value[key], Remote)(path(), value[key])
    members = {name: _revived(one, partial(_longer, path, name)) for name, one in value.items()}
    if [*members] == ["x", "y", "z"]:
        return (Point3D if all(isinstance(one, int) for one in members.values()) else Coordinates3DDouble)(**members)
    return SimpleNamespace(**members)


def _longer(path: Callable[[], Path], step: object) -> Path:
    return (*path(), step)


def _frozen(value: Any) -> Any:
    """A script may change a point or a list while the call that it gave it to is still in the queue."""
    if isinstance(value, (int, float, str, CellG, Remote)) or value is None:
        return value
    if isinstance(value, (Point3D, Coordinates3DDouble)):
        return (Point3D if isinstance(value, Point3D) else Coordinates3DDouble)(value)
    if hasattr(value, "tolist"):
        return _frozen(value.tolist())
    return tuple(map(_frozen, value)) if hasattr(value, "__iter__") else value


def _cells_in(path: Path) -> list[CellG]:
    cells = []
    for part in path:
        if type(part) is str:
            continue
        if isinstance(part, CellG):
            cells.append(part)
        elif isinstance(part, tuple):
            cells += _cells_in(part)
        elif isinstance(part, Remote):
            cells += part._cells()
    return cells


def _with_cell(path: Path, cell: object) -> Path:
    parts = [
        _with_cell(part, cell) if type(part) is tuple else cell if part is _EACH or isinstance(part, CellG) else part
        for part in path
    ]
    return tuple(parts)


def _outdate(path: Path) -> None:
    reaches_others = isinstance(path[-1], tuple) and path[-1][0].startswith("remove")
    cells = None if reaches_others else _cells_in(path) or None
    answers.on_plugins.forget(cells)
    answers.on_links.forget(cells)


class _Marker:
    pass


_EACH, _FAILED = _Marker(), _Marker()
revivers["$failed"] = lambda _: _FAILED
channel.encoders[_Marker] = lambda _: {"$each": True}
channel.encoders[Remote] = lambda remote: {"$remote": remote._path}
