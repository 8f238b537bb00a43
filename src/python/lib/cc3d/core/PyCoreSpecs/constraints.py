"""The plugins that hold a cell's size and shape."""

from __future__ import annotations

from cc3d._ficklab import engine

from ._children import Children, NotSpecified
from ._module import Plugin
from ._spec import Spec
from ._values import Flag, NameList, Number, Text


class VolumeEnergyParameter(Spec):
    tags = ("VolumeEnergyParameters",)
    cell_type = Text("@CellType")
    target_volume = Number("@TargetVolume")
    lambda_volume = Number("@LambdaVolume")


class VolumePlugin(Plugin, name="volume", titles="Volume"):
    params = Children(VolumeEnergyParameter, "cell_type")
    param_new, param_append, param_remove = params.methods()
    cell_types = params.listing()
    __getitem__ = params.lookup()
    _add = param_append


class SurfaceEnergyParameter(Spec):
    tags = ("SurfaceEnergyParameters",)
    cell_type = Text("@CellType")
    target_surface = Number("@TargetSurface")
    lambda_surface = Number("@LambdaSurface")


class SurfacePlugin(Plugin, name="surface", titles="Surface"):
    params = Children(SurfaceEnergyParameter, "cell_type")
    neighbor_order = Number("NeighborOrder", None)
    scale_surface = Number("ScaleSurface", None)
    param_new, param_append, param_remove = params.methods()
    cell_types = params.listing()
    __getitem__ = params.lookup()
    _add = param_append


class LengthEnergyParameters(Spec):
    tags = ("LengthEnergyParameters",)
    cell_type = Text("@CellType")
    target_length = Number("@TargetLength")
    lambda_length = Number("@LambdaLength")
    minor_target_length = Number("@MinorTargetLength", None)


class LengthConstraintPlugin(Plugin, name="length_constraint", titles="LengthConstraint"):
    params = Children(LengthEnergyParameters, "cell_type")
    params_new, params_append, params_remove = params.methods()
    cell_types = params.listing()
    __getitem__ = params.lookup()


class ConnectivityPlugin(Plugin, name="connectivity", titles="Connectivity"):
    pass


class ConnectivityGlobalPlugin(Plugin, name="connectivity_global", titles="ConnectivityGlobal"):
    fast = Flag("FastAlgorithm")
    cell_types = NameList("ConnectivityOn", "Type")

    def __init__(self, fast: object = False, *_cell_types: str) -> None:
        if isinstance(fast, str):
            engine.warn(f"as in CompuCell3D, {fast!r} is taken for fast and not for a cell type; put False before it")
        super().__init__(fast, *_cell_types)

    def cell_type_append(self, _name: str) -> None:
        self.cell_types = [*self.cell_types, _name]

    def cell_type_remove(self, _name: str) -> None:
        if _name not in self.cell_types:
            raise NotSpecified(f"ConnectivityGlobalPlugin has no entry for {_name!r}")
        self.cell_types.remove(_name)

    def _add(self, extra: str) -> None:
        self.cell_type_append(extra)
