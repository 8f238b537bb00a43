"""One kind of link, as the object that CompuCell3D keeps them in."""

from __future__ import annotations

from typing import Any

from . import engine, remote
from .cell import CellG
from .left_out import left_out
from .links import Link


class LinkInventory:
    def __init__(self, kind: str) -> None:
        """`kind` is Link, InternalLink or Anchor."""
        self._kind = kind

    def getLinkList(self) -> Any:
        return remote.call((), f"getFocalPointPlasticity{self._kind}List")

    def getLinkInventorySize(self) -> int:
        return len(self.getLinkList())

    def getCellLinkList(self, cell: CellG) -> Any:
        return remote.call((), f"getFpp{self._kind}sByCell", cell)

    def getLinkedCells(self, cell: CellG) -> remote.Vector:
        return remote.Vector(link.getOtherCell(cell) for link in self.getCellLinkList(cell))

    def getLinkByCells(self, cell1: CellG, cell2: CellG) -> Link | None:
        return next((link for link in self.getCellLinkList(cell1) if link.getOtherCell(cell1) is cell2), None)

    def getNumberOfJunctions(self, cell: CellG) -> int:
        return len(self.getCellLinkList(cell))

    def getNumberOfJunctionsByType(self, cell: CellG, cell_type: int) -> int:
        return sum(other.type == cell_type for other in self.getLinkedCells(cell))

    def getAnchor(self, cell: CellG, anchor_id: int) -> Any:
        return remote.call((), "getFppAnchorByCellAndId", cell, anchor_id)

    def removeCellLinks(self, cell: CellG) -> None:
        for link in self.getCellLinkList(cell):
            remote.call((), "deleteFppLink", link)

    def add(self, initiator: CellG, initiated: CellG, *spring: float) -> Any:
        """As in CompuCell3D, a link that is there stays as it is."""
        link = self.getLinkByCells(initiator, initiated)
        if link is None:
            return remote.call((), f"newFpp{self._kind}", initiator, initiated, *spring)
        if spring != (link.getLambdaDistance(), link.getTargetDistance(), link.getMaxDistance())[: len(spring)]:
            fix = "to change it, call its setLambdaDistance, setTargetDistance or setMaxDistance"
            engine.warn(f"these cells are linked already, and as in CompuCell3D the link keeps its values; {fix}")
        return link

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        left_out(f"{name} of a link inventory")


class FocalPointPlasticityPlugin(remote.Remote):
    def createFocalPointPlasticityLink(self, cell1: CellG, cell2: CellG, *spring: float) -> None:
        LinkInventory("Link").add(cell1, cell2, *spring)

    def createInternalFocalPointPlasticityLink(self, cell1: CellG, cell2: CellG, *spring: float) -> None:
        LinkInventory("InternalLink").add(cell1, cell2, *spring)


remote.classes.update(FocalPointPlasticityPlugin=FocalPointPlasticityPlugin)
