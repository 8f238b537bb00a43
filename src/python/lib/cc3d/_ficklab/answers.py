"""Answers to a question about one cell. Once it has been asked of a few, it is asked of all cells of their type."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Any, Generic, TypeVar

from . import census, engine
from .cell import CellG, on_new_type
from .channel import Message

Answer = TypeVar("Answer")

_FIRST_PATIENCE = 2
"""How many cells of a type are asked about one by one. It grows if a script keeps outdating the answers."""


class Answers(Generic[Answer]):
    def __init__(self, fetch: Callable[[list[CellG]], Iterable[Answer]]) -> None:
        self._fetch = fetch
        self._known: dict[int, Answer] = {}
        self._misses: Counter[int] = Counter()
        self._patience: dict[int, int] = {}

    def about(self, cell: CellG) -> Answer:
        try:
            return self._known[cell.id]
        except KeyError:
            pass
        except AttributeError:
            raise TypeError(f"{'medium (None)' if cell is None else repr(cell)} is not a cell; give a cell") from None
        cells = self._worth_asking(cell)
        answers = dict(zip([one.id for one in cells], self._fetch(cells)))
        self._known.update(answers)
        return answers[cell.id]

    def forget(self, cells: Iterable[CellG] | None = None) -> None:
        if cells is None:
            self._known.clear()
            self._misses.clear()
        for cell in cells or ():
            self._known.pop(cell.id, None)

    def _worth_asking(self, cell: CellG) -> list[CellG]:
        cell_type = cell.type
        self._misses[cell_type] += 1
        if self._misses[cell_type] <= self._patience.get(cell_type, _FIRST_PATIENCE):
            return [cell]
        self._patience[cell_type] = 4 * self._misses.pop(cell_type)
        return [cell, *(one for one in census.of_types((cell_type,)) if one is not cell and one.id not in self._known)]


class Questions:
    """A family of questions whose answers are outdated by the same events."""

    def __init__(self) -> None:
        self.all: dict[Hashable, Answers[Any]] = {}
        self.version = 0
        """Moves whenever any answer is forgotten."""
        _families.append(self)

    def get(self, key: Hashable, fetch: Callable[[list[CellG]], Iterable[Answer]]) -> Answers[Answer]:
        return self.all.get(key) or self.all.setdefault(key, Answers(fetch))

    def forget(self, cells: list[CellG] | None = None) -> None:
        self.version += 1
        for answers in self.all.values():
            answers.forget(cells)


_families: list[Questions] = []

on_sites = Questions()
"""Outdated when a site changes its owner."""
on_types = Questions()
"""Outdated also when a cell changes its type."""
on_plugins = Questions()
"""Outdated also when a script changes a type, or what a plugin keeps about that cell."""
on_links = Questions()
"""A cell's lists of links. A change to a link's own numbers leaves them as they are."""


def forget_all() -> None:
    for family in _families:
        family.forget()


def _follow(update: Message) -> None:
    if update.get("fresh") or "sites" in update:
        forget_all()
    if update.get("fresh"):
        for family in _families:
            family.all.clear()


engine.on_update.append(_follow)
on_new_type.extend([on_types.forget, on_plugins.forget])
