"""Steppables that divide cells or clusters. The engine makes the cut."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Any

from . import census, engine
from .cell import CellG
from .names import with_old_names
from .steppable import SteppableBasePy


@with_old_names()
class _Dividing(SteppableBasePy):
    parent_cell: Any = None
    child_cell: Any = None
    parentCell: Any = None
    childCell: Any = None
    _position_flag = 0

    @property
    def mitosisSteppable(self) -> _Dividing:
        """Older scripts find `parentCell` and `childCell` here."""
        return self

    def set_parent_child_position_flag(self, flag: int) -> None:
        self._position_flag = int(flag)

    def get_parent_child_position_flag(self) -> int:
        return self._position_flag

    def init_parent_and_child_cells(self) -> None:
        """Each division has done so already."""

    def updateAttributes(self) -> None:
        self.update_attributes()


def _divide(steppable: _Dividing, method: str, *arguments: object) -> bool:
    """It is no method, since scripts give this name to their own."""
    ids = engine.ask("divide", steppable._position_flag, [method, *arguments])
    if not ids:
        return False
    cells = [census.by_id[one] for one in ids]
    steppable.parent_cell, steppable.child_cell = steppable.parentCell, steppable.childCell = cells
    steppable.updateAttributes()
    return True


@with_old_names()
class MitosisSteppableBase(_Dividing):
    def update_attributes(self) -> None:
        """Override it to set up the two cells."""
        for name in ("targetVolume", "lambdaVolume", "type"):
            setattr(self.child_cell, name, getattr(self.parent_cell, name))

    def clone_parent_2_child(self) -> None:
        self.clone_attributes(self.parent_cell, self.child_cell)

    def divide_cell_random_orientation(self, cell: CellG) -> bool:
        return _divide(self, "divideCellRandomOrientation", cell)

    def divide_cell_orientation_vector_based(self, cell: CellG, nx: float, ny: float, nz: float) -> bool:
        return _divide(self, "divideCellOrientationVectorBased", cell, nx, ny, nz)

    def divide_cell_along_major_axis(self, cell: CellG) -> bool:
        return _divide(self, "divideCellAlongMajorAxis", cell)

    def divide_cell_along_minor_axis(self, cell: CellG) -> bool:
        return _divide(self, "divideCellAlongMinorAxis", cell)


@with_old_names()
class MitosisSteppableClustersBase(_Dividing):
    def update_attributes(self) -> None:
        """Override it to set up the two clusters. Each new compartment has its parent's type already."""

    def clone_cluster_attributes(
        self,
        source_cell_cluster: Sequence[CellG],
        target_cell_cluster: Sequence[CellG],
        no_clone_key_dict_list: Container[Any] | None = None,
    ) -> None:
        for source, target in zip(source_cell_cluster, target_cell_cluster):
            self.clone_attributes(source, target, no_clone_key_dict_list)

    def clone_parent_cluster_2_child_cluster(self) -> None:
        parents, children = (self.get_cluster_cells(cell.clusterId) for cell in (self.parent_cell, self.child_cell))
        self.clone_cluster_attributes(parents, children)

    def divide_cluster_random_orientation(self, cluster_id: int) -> bool:
        return _divide(self, "divideClusterRandomOrientation", cluster_id)

    def divide_cluster_orientation_vector_based(self, cluster_id: int, nx: float, ny: float, nz: float) -> bool:
        return _divide(self, "divideClusterOrientationVectorBased", cluster_id, nx, ny, nz)

    def divide_cluster_along_major_axis(self, cluster_id: int) -> bool:
        return _divide(self, "divideClusterAlongMajorAxis", cluster_id)

    def divide_cluster_along_minor_axis(self, cluster_id: int) -> bool:
        return _divide(self, "divideClusterAlongMinorAxis", cluster_id)
