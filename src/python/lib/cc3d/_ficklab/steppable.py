"""The classes that scripts extend."""

from __future__ import annotations

import re
from typing import Any

from cc3d.core.SBMLSolverHelper import SBMLSolverHelper

from . import plugins
from .api.cells import CellApi
from .api.control import ControlApi
from .api.display import DisplayApi
from .api.distances import DistanceApi
from .api.lattice import LatticeApi
from .api.links import LinkApi
from .api.version3 import Version3Api
from .boundary_strategy import BoundaryStrategy
from .built_model import Specs
from .cell import type_names
from .left_out import left_out
from .registry import persistent_globals
from .simulator import inventory, potts, simulator

_GIVEN_AT_THE_START = """cell_type cell_field cellField cell_list cellList cellListByType clusters cluster_list
    clusterList shared_steppable_vars""".split()  # noqa: SIM905
_LEFT_OUT = re.compile(
    r"(get|set|load|save)_screenshot_data|request_movie|get_plasticity_data_list|getPlasticityDataList"
    r"|get_(accepted|attempted)_pixel_copy_\w+"
)


class SteppablePy:
    frequency = 1
    runBeforeMCS = 0

    def __init__(self, _frequency: int = 1) -> None:
        self.frequency = _frequency

    def setFrequency(self, _freq: int) -> None:
        self.frequency = _freq

    def core_init(self) -> None:
        """Called once there is a lattice."""

    def init(self, _simulator: object) -> None:
        """Called after `core_init`."""

    def start(self) -> None:
        """Called once, after the cells and fields are laid out."""

    def step(self, mcs: int) -> None:
        """Called on each step that is a multiple of `frequency`."""

    def finish(self) -> None:
        """Called after the last step."""

    def on_stop(self) -> None:
        """Called in place of `finish` after `stop_simulation`."""

    def cleanup(self) -> None:
        """Scripts may call it. As in CompuCell3D, nothing else does."""


class SteppableBasePy(
    SteppablePy, Version3Api, LatticeApi, CellApi, DistanceApi, LinkApi, DisplayApi, ControlApi, SBMLSolverHelper
):
    mcs = -1
    specs = Specs()
    boundary_strategy = boundaryStrategy = BoundaryStrategy()
    simulator, potts, inventory, clusterInventory = simulator, potts, inventory, inventory
    shared_steppable_vars = shared_steppable_dict = persistent_globals.shared_steppable_vars

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        """Takes `(frequency)`, or as in CompuCell3D 3 `(_simulator, _frequency)`."""
        numbers = [one for one in arguments if isinstance(one, (int, float))]
        self.frequency = keywords.get("frequency", keywords.get("_frequency", numbers[-1] if numbers else 1))

    def core_init(self, reinitialize_cell_types: bool = True) -> None:
        for name in _GIVEN_AT_THE_START:
            vars(self).pop(name, None)
        for type_id, name in type_names.items():
            setattr(SteppableBasePy, name.upper(), type_id)
            setattr(SteppableBasePy, f"t_{name}", type_id)

    def add_steering_panel(self) -> None:
        """The place for `add_steering_param`. It is called just after `start`."""

    def process_steering_panel_data(self) -> None:
        """Called after a step in which a steering parameter has changed."""

    def __getattr__(self, name: str) -> Any:
        if plugins.is_plugin(name):
            return plugins.find(name)
        if name.endswith("maboss") or "_maboss_" in name:
            left_out(f"MaBoSS ({name})")
        if _LEFT_OUT.fullmatch(name):
            left_out(name)
        hint = f"; the cell types are {', '.join(one.upper() for one in type_names.values())}" if type_names else ""
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}{hint * name.isupper()}")


class SecretionBasePy(SteppableBasePy):
    """Steps before the sweep and the solvers."""

    runBeforeMCS = 1


class RunBeforeMCSSteppableBasePy(SteppableBasePy):
    runBeforeMCS = 1


class ServiceSteppableBasePy(SteppablePy):
    def __init__(self, *_: object, **__: object) -> None:
        left_out("simservice (ServiceSteppableBasePy)")
