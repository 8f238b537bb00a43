"""The links between cells."""

from __future__ import annotations

from typing import Any

from .. import remote
from ..cell import CellG
from ..link_inventory import LinkInventory
from ..links import Link
from ..names import with_old_names
from ..points import Point3D


def _call(method: str, *arguments: Any) -> Any:
    return remote.call((), method, *arguments)


@with_old_names()
class LinkApi:
    fpp_link_inventory = LinkInventory("Link")
    fpp_internal_link_inventory = LinkInventory("InternalLink")
    fpp_anchor_inventory = LinkInventory("Anchor")

    def new_fpp_link(
        self,
        initiator: CellG,
        initiated: CellG,
        lambda_distance: float,
        target_distance: float = 0,
        max_distance: float = 0,
    ) -> Any:
        return self.fpp_link_inventory.add(initiator, initiated, lambda_distance, target_distance, max_distance)

    def new_fpp_internal_link(
        self,
        initiator: CellG,
        initiated: CellG,
        lambda_distance: float,
        target_distance: float = 0,
        max_distance: float = 0,
    ) -> Any:
        return self.fpp_internal_link_inventory.add(
            initiator, initiated, lambda_distance, target_distance, max_distance
        )

    def new_fpp_anchor(
        self,
        cell: CellG,
        lambda_distance: float,
        target_distance: float = 0,
        max_distance: float = 0,
        x: float = 0,
        y: float = 0,
        z: float = 0,
        pt: Point3D | None = None,
    ) -> Any:
        return _call("newFppAnchor", cell, lambda_distance, target_distance, max_distance, *(pt or (x, y, z)))

    def delete_fpp_link(self, _link: Link) -> None:
        _call("deleteFppLink", _link)

    def remove_all_cell_fpp_links(
        self, _cell: CellG, links: bool = False, internal_links: bool = False, anchors: bool = False
    ) -> None:
        _call("removeAllCellFppLinks", _cell, links, internal_links, anchors)

    def set_focal_point_plasticity_parameters(
        self,
        cell: CellG,
        n_cell: CellG | None = None,
        lambda_distance: float | None = None,
        target_distance: float | None = None,
        max_distance: float | None = None,
    ) -> None:
        for link in self.get_fpp_links_by_cell(cell):
            if n_cell in (None, link.getOtherCell(cell)):
                setters = (link.setLambdaDistance, link.setTargetDistance, link.setMaxDistance)
                for setter, value in zip(setters, (lambda_distance, target_distance, max_distance)):
                    if value is not None:
                        setter(value)

    def get_focal_point_plasticity_link_list(self) -> Any:
        return _call("getFocalPointPlasticityLinkList")

    def get_focal_point_plasticity_internal_link_list(self) -> Any:
        return _call("getFocalPointPlasticityInternalLinkList")

    def get_focal_point_plasticity_anchor_list(self) -> Any:
        return _call("getFocalPointPlasticityAnchorList")

    def get_number_of_fpp_links(self) -> Any:
        return _call("getNumberOfFppLinks")

    def get_number_of_fpp_internal_links(self) -> Any:
        return _call("getNumberOfFppInternalLinks")

    def get_number_of_fpp_anchors(self) -> Any:
        return _call("getNumberOfFppAnchors")

    def get_fpp_links_by_cell(self, _cell: CellG) -> Any:
        return _call("getFppLinksByCell", _cell)

    def get_fpp_internal_links_by_cell(self, _cell: CellG) -> Any:
        return _call("getFppInternalLinksByCell", _cell)

    def get_fpp_anchors_by_cell(self, _cell: CellG) -> Any:
        return _call("getFppAnchorsByCell", _cell)

    def get_fpp_linked_cells(self, _cell: CellG) -> Any:
        return _call("getFppLinkedCells", _cell)

    def get_fpp_internal_linked_cells(self, _cell: CellG) -> Any:
        return _call("getFppInternalLinkedCells", _cell)

    def get_number_of_fpp_junctions_by_type(self, _cell: CellG, _type: int) -> Any:
        return _call("getNumberOfFppJunctionsByType", _cell, _type)

    def get_number_of_fpp_internal_junctions_by_type(self, _cell: CellG, _type: int) -> Any:
        return _call("getNumberOfFppInternalJunctionsByType", _cell, _type)

    def get_fpp_anchor_by_cell_and_id(self, cell: CellG, anchor_id: int) -> Any:
        return _call("getFppAnchorByCellAndId", cell, anchor_id)

    def get_focal_point_plasticity_data_list(self, cell: CellG) -> Any:
        return _call("getFocalPointPlasticityDataList", cell)

    def get_internal_focal_point_plasticity_data_list(self, cell: CellG) -> Any:
        return _call("getInternalFocalPointPlasticityDataList", cell)

    def get_anchor_focal_point_plasticity_data_list(self, cell: CellG) -> Any:
        return _call("getAnchorFocalPointPlasticityDataList", cell)

    def get_elasticity_data_list(self, cell: CellG) -> Any:
        return _call("getElasticityDataList", cell)

    def get_fpp_link_by_cells(self, cell1: CellG, cell2: CellG) -> Link | None:
        return self.fpp_link_inventory.getLinkByCells(cell1, cell2)

    def get_focal_point_plasticity_neighbor_list(self, cell: CellG) -> Any:
        return self.get_fpp_linked_cells(cell)

    def get_focal_point_plasticity_num_neighbors(self, cell: CellG) -> int:
        return len(self.get_fpp_linked_cells(cell))

    def get_focal_point_plasticity_is_linked(self, cell1: CellG, cell2: CellG) -> bool:
        return self.get_fpp_link_by_cells(cell1, cell2) is not None

    def get_focal_point_plasticity_initiator(self, cell1: CellG, cell2: CellG) -> CellG | None:
        link = self.get_fpp_link_by_cells(cell1, cell2)
        return link.getObj0() if link else None

    def get_fpp_internal_link_by_cells(self, cell1: CellG, cell2: CellG) -> Link | None:
        return self.fpp_internal_link_inventory.getLinkByCells(cell1, cell2)

    def get_focal_point_plasticity_internal_neighbor_list(self, cell: CellG) -> Any:
        return self.get_fpp_internal_linked_cells(cell)

    def get_focal_point_plasticity_num_internal_neighbors(self, cell: CellG) -> int:
        return len(self.get_fpp_internal_linked_cells(cell))

    def get_focal_point_plasticity_is_internally_linked(self, cell1: CellG, cell2: CellG) -> bool:
        return self.get_fpp_internal_link_by_cells(cell1, cell2) is not None

    def get_focal_point_plasticity_internal_initiator(self, cell1: CellG, cell2: CellG) -> CellG | None:
        link = self.get_fpp_internal_link_by_cells(cell1, cell2)
        return link.getObj0() if link else None
