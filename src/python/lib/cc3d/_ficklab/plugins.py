"""The objects of plugins and solvers, such as `self.chemotaxisPlugin`."""

from __future__ import annotations

from typing import Any

from . import columns, engine, remote
from .cell import CellG
from .chemotaxis import ChemotaxisData, ChemotaxisPlugin
from .finite_volume import FiniteVolumeSolver
from .left_out import left_out
from .names import camel_case

_ALWAYS_THERE = {
    f"{name}Plugin"
    for name in ("neighborTracker", "boundaryPixelTracker", "volumeTracker", "secretion", "clusterSurfaceTracker")
}
"""ficklab's trackers need no plugin. Scripts mostly ask whether these are there."""

_OTHER_NAMES = {"lengthConstraintLocalFlexPlugin": "lengthConstraintPlugin"}

_found: dict[str, Any] = {}


class ClusterSurfacePlugin(remote.Remote):
    def setTargetAndLambdaClusterSurface(self, cell: CellG, target: float, strength: float) -> None:
        """It changes attributes that Python may hold copies of."""
        remote.call(self._path, "setTargetAndLambdaClusterSurface", cell, target, strength)
        columns.fall_behind()


remote.classes.update(
    ChemotaxisPlugin=ChemotaxisPlugin,
    ChemotaxisData=ChemotaxisData,
    ClusterSurfacePlugin=ClusterSurfacePlugin,
    ReactionDiffusionSolverFvm=FiniteVolumeSolver,
)


def is_plugin(name: str) -> bool:
    return name.endswith(("Plugin", "_plugin", "solver_fvm")) and not name.startswith("_")


def find(given_name: str) -> Any:
    """None if the model lacks it."""
    name = _OTHER_NAMES.get(camel_case(given_name), camel_case(given_name))
    if not engine.is_ready:
        return None
    if name not in _found:
        is_known = name in engine.ask("members", ())
        plugin = remote.get((name,)) if is_known else _Tracker(name) if name in _ALWAYS_THERE else _Lacking(given_name)
        _found[name] = plugin
    return _found[name]


class _Tracker:
    def __init__(self, name: str) -> None:
        self._name = name

    def updateClusterSurface(self, cluster_id: int) -> None:
        """A cluster's surface is always right."""

    def getFieldSecretor(self, field_name: str) -> object:
        from .api.lattice import LatticeApi

        return LatticeApi().get_field_secretor(field_name)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        left_out(f"{self._name}.{name}")


class _Lacking(_Tracker):
    """False, as a plugin that is not loaded is in CompuCell3D."""

    def __bool__(self) -> bool:
        return False
