"""What a main script calls."""

from __future__ import annotations

from typing import Any

from cc3d._ficklab import session
from cc3d._ficklab.cell import type_names
from cc3d._ficklab.left_out import left_out
from cc3d._ficklab.registry import persistent_globals as persistent_globals

__path__: list[str] = []
"""CompuCell3D's is a package, so an import from within it is told by name what ficklab lacks."""


def register_steppable(steppable: Any) -> None:
    persistent_globals.steppable_registry.registerSteppable(steppable)


def run() -> None:
    session.run()


def stop_simulation() -> None:
    persistent_globals.user_stop_simulation_flag = True


stopSimulation = stop_simulation


def set_output_dir(output_dir: str, abs_path: bool = False) -> None:
    persistent_globals.set_output_dir(output_dir)


def extract_type_names_and_ids() -> dict[int, str]:
    return dict(type_names)


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    left_out(f"CompuCellSetup.{name}")
