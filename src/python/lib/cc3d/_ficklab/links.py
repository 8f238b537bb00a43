"""Links between cells. Each comes with its numbers, so that reading them needs no round trip."""

from __future__ import annotations

from typing import Any, Optional
from weakref import WeakValueDictionary

from . import answers, census, channel, engine, remote
from .cell import CellG
from .networks.access import LinkNetworks
from .remote import Remote

Key = tuple[str, int, Optional[int], Optional[int]]
"""Its kind, the ids of the cell that made it and of the other cell, and an anchor's id."""

dicts: dict[Key, dict[Any, Any]] = {}

_known: WeakValueDictionary[Key, Link] = WeakValueDictionary()
_serials: dict[Key, int] = {}
"""For the links with a dict. One that breaks and forms again has a new serial number, and starts empty."""


class Link(Remote):
    _key: Key
    _serial: int | None
    _numbers: dict[str, float]
    _version: int

    def __init__(self, key: Key) -> None:
        super().__init__((self,), "Link")
        vars(self).update(_key=key, _serial=None, _numbers={}, _version=-1)

    @property
    def dict(self) -> dict[Any, Any]:
        if self._serial is not None:
            _serials.setdefault(self._key, self._serial)
        return dicts.setdefault(self._key, {})

    sbml = property(LinkNetworks)

    @property
    def length(self) -> float:
        return self._number("distance")

    @property
    def tension(self) -> float:
        return self._number("tension")

    @property
    def cellPair(self) -> tuple[CellG, ...]:
        return tuple(self._cells())

    def getObj0(self) -> CellG | None:
        return census.by_id.get(self._key[1])

    def getObj1(self) -> CellG | None:
        return census.by_id.get(self._key[2] or 0)

    def getOtherCell(self, cell: CellG) -> CellG | None:
        if cell.id not in self._key[1:3]:
            raise ValueError("that cell is at neither end of this link; give one of link.cellPair")
        return self.getObj1() if cell.id == self._key[1] else self.getObj0()

    def isInitiator(self, cell: CellG) -> bool:
        return cell.id == self._key[1]

    def getDistance(self) -> float:
        return self.length

    def getTension(self) -> float:
        return self.tension

    def getLambdaDistance(self) -> float:
        return self._number("lambda")

    def getTargetDistance(self) -> float:
        return self._number("target")

    def getMaxDistance(self) -> float:
        return self._number("max")

    def setLambdaDistance(self, value: float) -> None:
        self._set("setLambdaDistance", "lambda", value)

    def setTargetDistance(self, value: float) -> None:
        self._set("setTargetDistance", "target", value)

    def setMaxDistance(self, value: float) -> None:
        self._set("setMaxDistance", "max", value)

    def __reduce__(self) -> tuple[Any, ...]:
        return _with_key, (self._key,)

    def _cells(self) -> list[CellG]:
        return [census.by_id[one] for one in self._key[1:3] if one in census.by_id]

    def _number(self, name: str) -> float:
        if self._version != _version() or name not in self._numbers:
            remote.get(self._path)
        return float(self._numbers[name])

    def _set(self, method: str, name: str, value: float) -> None:
        global _own_changes
        engine.join("setLinks").extend((self._key, method, float(value)))
        answers.on_plugins.forget(self._cells())
        _own_changes += 1
        self._numbers[name] = value
        self._numbers.pop("tension", None)


_own_changes = 0


def _version() -> int:
    """A link's own setters outdate no other link's numbers."""
    return answers.on_plugins.version - _own_changes


def drop_dicts_of_broken_links() -> None:
    if dicts:
        lists = ["getFocalPointPlasticityLinkList", "getFocalPointPlasticityInternalLinkList"]
        present = {
            link._key for name in (*lists, "getFocalPointPlasticityAnchorList") for link in remote.call((), name)
        }
        for key in dicts.keys() - present:
            del dicts[key]


def _with_key(key: Key) -> Link:
    return _known.get(key) or _known.setdefault(key, Link(key))


def _revived(record: dict[str, Any]) -> Link:
    link, serial = _with_key(tuple(record.pop("key"))), record.pop("serial")
    if link._key in dicts and _serials.setdefault(link._key, serial) != serial:
        del dicts[link._key], _serials[link._key]
    vars(link).update(_serial=serial, _numbers=record, _version=_version())
    return link


def _follow(update: channel.Message) -> None:
    if "layout" in update:
        _serials.clear()
    if "slots" in update:
        for key in [key for key in dicts if not {key[1], key[2] or key[1]} <= census.by_id.keys()]:
            del dicts[key]
            _serials.pop(key, None)


engine.on_update.append(_follow)
remote.revivers["$link"] = _revived
channel.encoders[Link] = lambda link: {"$link": link._key}
