"""The objects of CompuCell3D's core that scripts reach for: `self.simulator`, `self.potts` and `self.inventory`."""

from __future__ import annotations

from typing import Any

from cc3d.core.XMLUtils import Element

from . import built_model, census, engine, habits, lattice, remote
from .boundary_strategy import BoundaryStrategy
from .cell import CellG
from .cell_field import CellField
from .left_out import left_out
from .points import Dim3D, Point3D


class _Core:
    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        left_out(f"{type(self).__name__}.{name}")


class Inventory(_Core):
    def getSize(self) -> int:
        return len(census.living())

    def attemptFetchingCellById(self, cell_id: int) -> CellG | None:
        return census.with_id(cell_id)

    def getCellById(self, cell_id: int) -> CellG | None:
        return census.with_id(cell_id)

    def getCellByIds(self, cell_id: int, cluster_id: int) -> CellG | None:
        cell = census.with_id(cell_id)
        return cell if cell and cell.clusterId == cluster_id else None

    def getClusterCells(self, cluster_id: int) -> Cluster:
        return Cluster(census.clusters().get(cluster_id, ()))

    def getContainer(self) -> census.CellList:
        return census.CellList()

    def getClusterInventory(self) -> Inventory:
        return self

    def reassignClusterId(self, cell: CellG, cluster_id: int) -> bool:
        engine.ask("get", [["reassignClusterId", cell, cluster_id]])
        return True


class Cluster(remote.Vector):
    def clusterId(self) -> int:
        return int(self[0].clusterId)


class Potts(_Core):
    def createCell(self, cluster_id: int = -1) -> CellG:
        return self.createCellSpecifiedIds(-1, cluster_id)

    def createCellG(self, point: Point3D, cluster_id: int = -1) -> CellG:
        return self.createCellGSpecifiedIds(point, -1, cluster_id)

    def createCellSpecifiedIds(self, cell_id: int, cluster_id: int = -1) -> CellG:
        ids = {name: value for name, value in [("id", cell_id), ("clusterId", cluster_id)] if value > 0}
        return census.by_id[engine.ask("get", [["newCell", 0, ids], "id"])]

    def createCellGSpecifiedIds(self, point: Point3D, cell_id: int, cluster_id: int = -1) -> CellG:
        cell = self.createCellSpecifiedIds(cell_id, cluster_id)
        CellField().set(point, cell)
        return cell

    def getCellFieldG(self) -> CellField:
        return CellField()

    def getCellInventory(self) -> Inventory:
        return inventory

    def getNumCells(self) -> int:
        return inventory.getSize()

    def getMinCoordinates(self) -> Point3D:
        return Point3D()

    def getMaxCoordinates(self) -> Dim3D:
        return Dim3D(lattice.dim)

    def getTemperature(self) -> float:
        return float(remote.get(("simulator", "model", "potts", "temperature")))

    def getBoundaryXName(self) -> str:
        return _boundary_name(lattice.AXES[0])

    def getBoundaryYName(self) -> str:
        return _boundary_name(lattice.AXES[1])

    def getBoundaryZName(self) -> str:
        return _boundary_name(lattice.AXES[2])


class Simulator(_Core):
    def getPotts(self) -> Potts:
        return potts

    def getNumSteps(self) -> int:
        return int(habits.read("get", ("simulator", "model", "steps")) or 0)

    def setNumSteps(self, steps: int) -> None:
        engine.tell("setSteps", int(steps))

    def getStep(self) -> int:
        return max(0, int(remote.get(("mcs",))))

    def getBoundaryStrategy(self) -> BoundaryStrategy:
        return BoundaryStrategy()

    def getCC3DModuleData(self, tag: str, title: str = "") -> Element | None:
        return built_model.section(tag, title)

    def updateCC3DModule(self, section: Element) -> None:
        built_model.steer(section)

    def getRandomSeed(self) -> int:
        return int(remote.get(("simulator", "seed")))

    def getConcentrationFieldNameVector(self) -> list[str]:
        return list(engine.ask("solvedFields"))


def _boundary_name(axis: lattice.Axis) -> str:
    return "Periodic" if axis.is_periodic else "NoFlux"


inventory, potts, simulator = Inventory(), Potts(), Simulator()
