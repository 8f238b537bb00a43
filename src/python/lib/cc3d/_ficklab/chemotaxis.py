"""Each cell's own response to a field."""

from __future__ import annotations

from functools import cache
from typing import Any

from . import engine, remote
from .cell import CellG
from .remote import Remote


class ChemotaxisPlugin(Remote):
    """As in CompuCell3D, a cell may have a record for any name. Only those of the plugin's fields have an effect."""

    def addChemotaxisData(self, cell: CellG, field_name: str) -> ChemotaxisData:
        """It is called for each cell, and the path of what it gives is known without asking."""
        _check_field(self._path, field_name)
        remote.queue((*self._path, ("addRecord", cell, field_name)))
        return ChemotaxisData((*self._path, ("getRecord", cell, field_name)), "ChemotaxisData")

    def getChemotaxisData(self, cell: CellG, field_name: str) -> Any:
        _check_field(self._path, field_name)
        return remote.get((*self._path, ("getRecord", cell, field_name)))


class ChemotaxisData(Remote):
    def setChemotactTowards(self, names: str) -> None:
        fix = "to limit the response to these types, call initializeChemotactTowardsVectorTypes"
        engine.warn(f"setChemotactTowards has no effect, as in CompuCell3D; {fix}")


@cache
def _check_field(plugin: remote.Path, name: str) -> None:
    if fault := remote.get((*plugin, ("whyUnlisted", name))):
        engine.warn(f"chemotaxis to {name} has no effect, as in CompuCell3D: {fault}")
