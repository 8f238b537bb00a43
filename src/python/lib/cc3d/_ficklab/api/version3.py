"""The methods of a steppable that CompuCell3D 4 has dropped."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import IO, Any

from cc3d.core.XMLUtils import Element

from .. import built_model, fields, surroundings
from ..boundary_strategy import neighbours_within
from ..cell import CellG, type_names
from ..points import Point3D
from ..registry import persistent_globals
from ..simulator import inventory
from .cells import CellApi
from .control import ControlApi
from .lattice import LatticeApi

Step = Sequence[Any]
"""One step of a path through the XML: a tag, then the names and values of attributes in turn."""

_edited_sections: list[Element] = []


class Version3Api(LatticeApi, CellApi, ControlApi):
    @property
    def typeIdTypeNameDict(self) -> dict[int, str]:
        return dict(type_names)

    def getConcentrationField(self, _fieldName: str) -> Any:
        return fields.find(_fieldName)

    def getDictionaryAttribute(self, _cell: CellG) -> dict[Any, Any]:
        return _cell.dict

    def getCellByIds(self, _id: int, _clusterId: int) -> CellG | None:
        return inventory.getCellByIds(_id, _clusterId)

    def getCellNeighbors(self, _cell: CellG) -> list[SimpleNamespace]:
        pairs = surroundings.neighbours_of(_cell)
        return [SimpleNamespace(neighborAddress=cell, commonSurfaceArea=area) for cell, area in pairs]

    def getPixelNeighborsBasedOnDistance(self, _pixel: Point3D, _maxDistance: float = 1.1) -> Iterator[Any]:
        return (one for one in neighbours_within(_pixel, {"depth": _maxDistance}) if one.distance)

    def createNewCell(self, type: int, pt: Any, xSize: int, ySize: int, zSize: int = 1) -> CellG | None:
        corner = Point3D(pt)
        if not self.check_if_in_the_lattice(corner):
            return None
        cell = self.new_cell(type)
        for x in range(corner.x, min(corner.x + xSize, self.dim.x)):
            for y in range(corner.y, min(corner.y + ySize, self.dim.y)):
                for z in range(corner.z, min(corner.z + zSize, self.dim.z)):
                    self.cell_field[x, y, z] = cell
        return cell

    def cleanDeadCells(self) -> None:
        """A cell goes as soon as it has lost its last site, so there are none to clean away."""

    def getSteppableListByClassName(self, _className: str) -> list[Any]:
        return persistent_globals.steppable_registry.getSteppablesByClassName(_className)

    def getSteppableByClassName(self, _className: str) -> Any:
        return next(iter(self.getSteppableListByClassName(_className)), None)

    def openFileInSimulationOutputDirectory(self, _filePath: str, _mode: str = "r") -> tuple[IO[Any], str]:
        handle, path = self.open_file(Path(self.output_dir, _filePath), _mode)
        return handle, str(path)

    def getXMLElement(self, *path: Step) -> Element | None:
        return _follow(path)[-1]

    def getXMLElementValue(self, *path: Step) -> str | None:
        element = self.getXMLElement(*path)
        return element.getText() if element else None

    def getXMLAttributeValue(self, attr: str, *path: Step) -> str | None:
        element = self.getXMLElement(*path)
        return element.getAttribute(attr) if element else None

    def registerXMLElementUpdate(self, *path: Step) -> Element:
        trail = _follow(path)
        section, element = trail[0], trail[-1]
        if section is None or element is None:
            raise LookupError(f"the model has no element {list(path[len(trail) - 1])}; check this part of the path")
        if section not in _edited_sections:
            _edited_sections.append(section)
        return element

    def setXMLElementValue(self, value: object, *path: Step) -> None:
        self.registerXMLElementUpdate(*path).updateElementValue(value)

    def setXMLAttributeValue(self, attr: str, value: object, *path: Step) -> None:
        self.registerXMLElementUpdate(*path).updateElementAttributes({attr: value})

    def updateXML(self) -> None:
        while _edited_sections:
            built_model.steer(_edited_sections.pop(0))


def _follow(path: Sequence[Step]) -> list[Element | None]:
    """The elements along a path, up to the first that is missing."""
    (tag, *heading), *steps = path
    trail = [built_model.section(tag, *heading[1:2])]
    for tag, *pairs in steps:
        if parent := trail[-1]:
            trail.append(parent.getFirstElement(tag, dict(zip(pairs[0::2], pairs[1::2]))))
    return trail
