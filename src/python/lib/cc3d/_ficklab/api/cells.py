"""Cells and clusters."""

from __future__ import annotations

import copy
from collections.abc import Container, Iterator
from functools import cached_property
from typing import Any

from .. import census, engine, remote, surroundings
from ..cell import CellG, type_names
from ..census import CellList
from ..names import with_old_names
from ..points import Point3D
from ..remote import Vector
from ..simulator import Cluster, inventory
from ..surroundings import NeighbourList, PixelList

_CLONED = """lambdaVolume targetVolume targetSurface lambdaSurface targetClusterSurface lambdaClusterSurface type
    lambdaVecX lambdaVecY lambdaVecZ fluctAmpl""".split()  # noqa: SIM905


class CellTypes:
    """The id of each type, as in `self.cell_type.Amoeba`."""

    def __getattr__(self, name: str) -> int:
        ids = self.get_data()
        if name in ids:
            return ids[name]
        kind = AttributeError if name.startswith("__") else KeyError
        raise kind(f"there is no cell type {name}; there are {', '.join(ids) or 'none before start()'}")

    def get_data(self) -> dict[str, int]:
        return {name: type_id for type_id, name in type_names.items()}


class Clusters:
    def __iter__(self) -> Iterator[Cluster]:
        return iter([Cluster(cells) for cells in census.clusters().values()])

    def __len__(self) -> int:
        return len(census.clusters())


@with_old_names(attemptFetchingCellById="fetch_cell_by_id")
class CellApi:
    CC3D_FORMAT, TUPLE_FORMAT = 0, 1

    cell_type = CellTypes()
    cell_list = cellList = CellList()
    clusters = cluster_list = clusterList = Clusters()

    @cached_property
    def clonable_attribute_names(self) -> list[str]:
        """What `clone_attributes` copies. A script may change the list."""
        return [*_CLONED]

    def fetch_attribute(self, cell: CellG, attrib_name: str) -> Any:
        if attrib_name not in cell.dict and not hasattr(cell, attrib_name):
            raise KeyError(f"{attrib_name} is neither in the dict of cell {cell.id} nor an attribute of cells")
        return cell.dict[attrib_name] if attrib_name in cell.dict else getattr(cell, attrib_name)

    def cell_list_by_type(self, *types: int) -> list[CellG]:
        return census.of_types(types or (1,))

    def fetch_cell_by_id(self, cell_id: int) -> CellG | None:
        return census.with_id(cell_id)

    def get_cluster_cells(self, cluster_id: int) -> Cluster:
        return inventory.getClusterCells(cluster_id)

    def reassign_cluster_id(self, cell: CellG, cluster_id: int) -> None:
        inventory.reassignClusterId(cell, cluster_id)

    @staticmethod
    def get_type_name_by_cell(_cell: CellG | None) -> str:
        return type_names[_cell.type if _cell else 0]

    def are_cells_different(self, cell1: CellG | None, cell2: CellG | None) -> bool:
        return cell1 is not cell2

    def new_cell(self, cell_type: int = 0) -> CellG:
        return census.by_id[engine.ask("get", [["newCell", cell_type], "id"])]

    def delete_cell(self, cell: CellG) -> None:
        engine.ask("get", [["deleteCell", cell]])

    def move_cell(self, cell: CellG, shift_vector: Any) -> None:
        engine.ask("get", [["moveCell", cell, [*shift_vector]]])

    def merge_cells(self, source_cell: CellG, destination_cell: CellG) -> None:
        engine.ask("get", [["mergeCells", source_cell, destination_cell]])

    def build_wall(self, cell_type: int) -> None:
        engine.ask("get", [["buildWall", cell_type]])

    def destroy_wall(self) -> None:
        engine.ask("get", [["destroyWall"]])

    def clone_attributes(
        self, source_cell: CellG, target_cell: CellG, no_clone_key_dict_list: Container[Any] | None = None
    ) -> None:
        names = vars(self).get("clonable_attribute_names", _CLONED)
        kept = {name: getattr(target_cell, name) for name in _CLONED if name not in names}
        remote.call((), "cloneAttributes", source_cell, target_cell)
        for name, value in {**kept, **{one: getattr(source_cell, one) for one in names if one not in _CLONED}}.items():
            setattr(target_cell, name, value)
        for key, value in source_cell.dict.items():
            if key not in (no_clone_key_dict_list or ()):
                target_cell.dict[key] = copy.deepcopy(value)

    def get_cell_neighbor_data_list(self, cell: CellG) -> NeighbourList:
        return surroundings.neighbours_of(cell)

    def get_cell_pixel_list(self, cell: CellG) -> PixelList:
        return surroundings.pixels_of(cell)

    def get_cell_boundary_pixel_list(self, cell: CellG, neighbor_order: int = -1) -> PixelList:
        return surroundings.pixels_of(cell, neighbor_order)

    def get_copy_of_cell_pixels(self, cell: CellG, format: int = CC3D_FORMAT) -> Vector:
        return _points(surroundings.pixels_of(cell), format)

    def get_copy_of_cell_boundary_pixels(self, cell: CellG, format: int = CC3D_FORMAT) -> Vector:
        return _points(surroundings.pixels_of(cell, -1), format)


def _points(pixels: PixelList, form: int) -> Vector:
    points: list[Point3D] = [one.pixel for one in pixels]
    return Vector(points if form == CellApi.CC3D_FORMAT else [point.to_tuple() for point in points])
