"""Older ways to the lists that a steppable's methods give."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cc3d._ficklab import census, remote, surroundings
from cc3d._ficklab.api import cells as cell_api
from cc3d._ficklab.cell import CellG
from cc3d._ficklab.simulator import Cluster

__all__ = [
    "AnchorFocalPointPlasticityDataList",
    "CellBoundaryPixelList",
    "CellList",
    "CellListByType",
    "CellNeighborListFlex",
    "CellPixelList",
    "ClusterCellList",
    "ClusterList",
    "Clusters",
    "CompartmentList",
    "FocalPointPlasticityDataList",
    "InternalFocalPointPlasticityDataList",
]


def CellList(_inventory: object) -> census.CellList:
    return census.CellList()


def CellListByType(_inventory: object, *types: int) -> list[CellG]:
    return census.of_types(types or (1,))


def ClusterList(_inventory: object) -> cell_api.Clusters:
    return cell_api.Clusters()


def CompartmentList(cells: Iterable[CellG]) -> Cluster:
    return Cluster(cells)


def CellNeighborListFlex(_plugin: object, cell: CellG) -> surroundings.NeighbourList:
    return surroundings.neighbours_of(cell)


def CellPixelList(_plugin: object, cell: CellG) -> surroundings.PixelList:
    return surroundings.pixels_of(cell)


def CellBoundaryPixelList(_plugin: object, cell: CellG, neighbor_order: int = -1) -> surroundings.PixelList:
    return surroundings.pixels_of(cell, neighbor_order)


def FocalPointPlasticityDataList(_plugin: object, cell: CellG) -> Any:
    return remote.call((), "getFocalPointPlasticityDataList", cell)


def InternalFocalPointPlasticityDataList(_plugin: object, cell: CellG) -> Any:
    return remote.call((), "getInternalFocalPointPlasticityDataList", cell)


def AnchorFocalPointPlasticityDataList(_plugin: object, cell: CellG) -> Any:
    return remote.call((), "getAnchorFocalPointPlasticityDataList", cell)


Clusters, ClusterCellList = ClusterList, CompartmentList
