"""Where networks are kept, and `cell.sbml`, `link.sbml` and `self.sbml`, which find them by name."""

from __future__ import annotations

from typing import Any

from ..registry import persistent_globals
from .errors import NetworkLookupError, choices

IN_CELL = "SBMLSolver"
IN_LINK = "__sbml__"


def networks_of(cell: Any = None, link: Any = None) -> tuple[str, dict[str, Any]]:
    """Their owner as a message names it, and the networks by name."""
    if cell is not None:
        return f"cell {cell.id}", cell.dict.get(IN_CELL, {})
    if link is not None:
        return "the link", link.dict.get(IN_LINK, {})
    return "the simulation", persistent_globals.free_floating_sbml_simulators


def missing(owner: str, name: str, networks: dict[str, Any]) -> NetworkLookupError:
    fix = choices(name, networks) if networks else "add one first, as with add_antimony_to_cell"
    return NetworkLookupError(f"{owner} has no network '{name}'; {fix}")


class _Networks:
    """`.name` gives a network's values, and `._rr_name` its RoadRunnerPy."""

    __slots__ = ()

    def _find(self) -> tuple[str, dict[str, Any]]:
        raise NotImplementedError

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name != "__main":
            raise AttributeError(name)
        owner, networks = self._find()
        whole = name.startswith("_rr_")
        name = name[len("_rr_") :] if whole else name
        if name not in networks:
            raise missing(owner, name, networks)
        return networks[name] if whole or isinstance(self, LinkNetworks) else networks[name].model

    def __dir__(self) -> list[str]:
        return list(self._find()[1])

    def __repr__(self) -> str:
        owner, networks = self._find()
        return f"<the networks of {owner}: {', '.join(networks or ['none'])}>"


class CellNetworks(_Networks):
    __slots__ = ("_cell",)

    def __init__(self, cell: Any) -> None:
        self._cell = cell

    def __getattribute__(self, name: str) -> Any:
        # Scripts come here several times for each cell and step, and failing over to __getattr__ is slow.
        try:
            return _cell_of(self).dict[IN_CELL][name].model
        except KeyError:
            return object.__getattribute__(self, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return CellNetworks, (self._cell,)

    def _find(self) -> tuple[str, dict[str, Any]]:
        return networks_of(self._cell)


_cell_of = vars(CellNetworks)["_cell"].__get__


class LinkNetworks(_Networks):
    """As in CompuCell3D, a link gives the RoadRunnerPy itself."""

    __slots__ = ("_link",)

    def __init__(self, link: Any) -> None:
        self._link = link

    def _find(self) -> tuple[str, dict[str, Any]]:
        return networks_of(link=self._link)


class FreeNetworks(_Networks):
    __slots__ = ()

    def _find(self) -> tuple[str, dict[str, Any]]:
        return networks_of()
