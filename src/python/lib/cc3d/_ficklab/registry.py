"""What a main script has set up, under the names by which CompuCell3D's scripts reach it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

from . import engine


class SteppableRegistry:
    def __init__(self) -> None:
        self.all: dict[int, Any] = {}
        """By a number that is never used again."""
        self.count = 0

    def registerSteppable(self, _steppable: Any) -> None:
        if isinstance(_steppable, type):
            raise TypeError(f"what is registered must be an object, as in {_steppable.__name__}(frequency=1)")
        self.all[self.count] = _steppable
        self.count += 1

    @property
    def steppableList(self) -> list[Any]:
        return [one for one in self.all.values() if not getattr(one, "runBeforeMCS", 0)]

    @property
    def runBeforeMCSSteppableList(self) -> list[Any]:
        return [one for one in self.all.values() if getattr(one, "runBeforeMCS", 0)]

    @property
    def steppableDict(self) -> dict[str, list[Any]]:
        return {name: self.getSteppablesByClassName(name) for name in (type(one).__name__ for one in self.all.values())}

    def allSteppables(self) -> Iterator[Any]:
        return iter(self.steppableList + self.runBeforeMCSSteppableList)

    def getSteppablesByClassName(self, _className: str) -> list[Any]:
        return [one for one in self.all.values() if type(one).__name__ == _className]


class Surroundings:
    """What belongs to this run and not to the scripts' state, so that a checkpoint leaves it out."""

    __slots__ = ("output_directory", "simulation_file_name", "simulator", "steppable_registry")
    output_directory: str
    simulation_file_name: str
    simulator: Any
    steppable_registry: SteppableRegistry


class PersistentGlobals(Surroundings):
    view_manager = simthread = player_type = screenshot_manager = None

    def __init__(self) -> None:
        self.steppable_registry = SteppableRegistry()
        self.simulator = None
        self.shared_steppable_vars: dict[Any, Any] = {}
        self.core_specs: dict[str, Any] = {}
        self.early_edits: dict[tuple[str, str], object] = {}
        self.persistent_holder: dict[Any, Any] = {}
        self.input_object: Any = None
        self.return_object: Any = None
        self.parameter_scan_iteration = 0
        self.free_floating_sbml_simulators: dict[str, Any] = {}
        self.global_sbml_simulator_options: Any = None
        self.gillespie_integrator_seed: int | None = None

    @property
    def workspace_dir(self) -> str:
        return self.output_directory

    output_dir = workspace_dir

    @property
    def _PersistentGlobals__output_dir(self) -> str:
        return self.output_directory

    @_PersistentGlobals__output_dir.setter
    def _PersistentGlobals__output_dir(self, folder: str) -> None:
        self.set_output_dir(folder)

    def set_output_dir(self, output_dir: str) -> None:
        """A relative path starts from the run's own folder."""
        self.output_directory = os.path.join(self.output_directory, output_dir)
        os.makedirs(self.output_directory, exist_ok=True)

    @property
    def user_stop_simulation_flag(self) -> bool:
        return bool(engine.ask("isStopping"))

    @user_stop_simulation_flag.setter
    def user_stop_simulation_flag(self, is_stopping: bool) -> None:
        if is_stopping:
            engine.tell("get", [["stopSimulation"]])


persistent_globals = PersistentGlobals()
