"""The classes and functions of CompuCell3D's core that scripts use."""

from __future__ import annotations

import re
from typing import Any

from cc3d._ficklab import fields, plugins
from cc3d._ficklab.boundary_strategy import BoundaryStrategy
from cc3d._ficklab.cell import CellG
from cc3d._ficklab.chemotaxis import ChemotaxisData
from cc3d._ficklab.left_out import left_out
from cc3d._ficklab.links import Link as FocalPointPlasticityLink
from cc3d._ficklab.old_iterators import NeighborFinderParams, STLPyIteratorCINV
from cc3d._ficklab.points import Coordinates3DDouble, Dim3D, Point3D
from cc3d._ficklab.remote import Vector as vectordouble
from cc3d._ficklab.simulator import Simulator

__all__ = [
    "BoundaryStrategy",
    "CellG",
    "ChemotaxisData",
    "Coordinates3DDouble",
    "Dim3D",
    "FocalPointPlasticityLink",
    "NeighborFinderParams",
    "Point3D",
    "STLPyIteratorCINV",
    "Simulator",
    "areCellsDifferent",
    "getConcentrationField",
    "getConcentrationFieldNames",
    "getMediumCell",
    "getPyAttrib",
    "updateFluctuationCompensators",
    "vectordouble",
]


def getMediumCell() -> None:
    return None


def areCellsDifferent(cell1: CellG | None, cell2: CellG | None) -> bool:
    return cell1 is not cell2


def getPyAttrib(cell: CellG) -> dict[Any, Any]:
    return cell.dict


def getConcentrationField(simulator: Simulator, name: str) -> Any:
    """None if there is no such field."""
    return fields.find(name)


def getConcentrationFieldNames(simulator: Simulator) -> list[str]:
    return simulator.getConcentrationFieldNameVector()


def updateFluctuationCompensators() -> None:
    """The compensators take their totals just before every sweep, so the result is the same without this."""


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    if plugin := re.fullmatch(r"get([A-Z])(\w+Plugin)", name):
        return lambda: plugins.find(plugin[1].lower() + plugin[2])
    return left_out(f"CompuCell.{name}")
