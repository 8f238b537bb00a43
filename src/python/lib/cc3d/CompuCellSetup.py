"""What a main script calls."""

from __future__ import annotations

import sys
from typing import Any

from cc3d._ficklab import built_model, session
from cc3d._ficklab.cell import type_names
from cc3d._ficklab.left_out import left_out
from cc3d._ficklab.registry import SteppableRegistry
from cc3d._ficklab.registry import persistent_globals as persistent_globals
from cc3d.core.XMLUtils import ElementCC3D

__path__: list[str] = []
"""CompuCell3D's is a package, so an import from within it is told by name what ficklab lacks."""

simulation_utils = sys.modules[f"{__name__}.simulation_utils"] = sys.modules[__name__]
"""All that scripts use of it is here too."""


def register_steppable(steppable: Any) -> None:
    persistent_globals.steppable_registry.registerSteppable(steppable)


def getSteppableRegistry() -> SteppableRegistry:
    return persistent_globals.steppable_registry


def set_simulation_xml_description(xml_tree: ElementCC3D) -> None:
    built_model.use_elements(xml_tree)


def setSimulationXMLDescription(_xmlTree: ElementCC3D) -> None:
    built_model.use_elements(_xmlTree)


def register_specs(*_specs: object) -> None:
    from cc3d.core.PyCoreSpecs._module import Module

    for spec in _specs:
        if not isinstance(spec, Module):
            raise TypeError(f"register_specs takes specs of whole modules, such as PottsCore(), and not {spec!r}")
        built_model.add_spec(spec)


def run() -> None:
    session.run()


def getCoreSimulationObjects() -> tuple[None, None]:
    """This and the next two are what CompuCell3D 4 keeps of version 3's main script."""
    return None, None


def initializeSimulationObjects(*_: object, **__: object) -> None:
    """The lattice is made by `run`."""


def mainLoop(*_: object, **__: object) -> None:
    run()


def stop_simulation() -> None:
    persistent_globals.user_stop_simulation_flag = True


stopSimulation = stop_simulation


def set_output_dir(output_dir: str, abs_path: bool = False) -> None:
    persistent_globals.set_output_dir(output_dir)


def extract_type_names_and_ids() -> dict[int, str]:
    return dict(type_names)


def extract_lattice_type() -> str:
    potts = built_model.section("Potts")
    element = potts.getFirstElement("LatticeType") if potts else None
    return element.getText() if element else ""


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    left_out(f"CompuCellSetup.{name}")
