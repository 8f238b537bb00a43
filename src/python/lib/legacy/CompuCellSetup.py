"""What a main script for CompuCell3D 3 calls, in the order in which it does."""

from __future__ import annotations

import json
from collections.abc import Iterable
from types import SimpleNamespace
from typing import IO, Any, NoReturn

from cc3d import CompuCellSetup as _current
from cc3d._ficklab import built_model, fields, lattice, session, steering
from cc3d._ficklab.left_out import left_out
from cc3d._ficklab.registry import SteppableRegistry, persistent_globals
from cc3d._ficklab.simulator import Simulator, simulator
from cc3d._ficklab.steppable import SteppableBasePy

_api = SteppableBasePy()


class _Player:
    """Old scripts make their extra fields through `simthread`, and their plots through `viewManager`."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return globals()[name] if name in globals() else left_out(f"the player's {name}")


viewManager = _Player()


def setSimulationXMLFileName(_simulationFileName: str) -> None:
    built_model.use_file(_simulationFileName)


def getCoreSimulationObjects(_parseOnlyFlag: bool = False) -> tuple[Simulator, _Player]:
    lattice.Axis.slices_include_stop = True
    return simulator, viewManager


def attachDictionaryToCells(sim: Simulator) -> tuple[None, None]:
    """Every cell has its `dict`. Scripts only hold on to the two results."""
    return None, None


def initializeSimulationObjects(sim: Simulator, simthread: object) -> None:
    """From here on there is a lattice, which the steppables' constructors may use."""
    session.need_lattice()
    _api.core_init()


def getSteppableRegistry() -> SteppableRegistry:
    return SteppableRegistry()


class _SweepRegistry:
    """Many scripts ask for one and register nothing."""

    def _refuse(self, _plugin: object) -> NoReturn:
        left_out("Python that runs within the sweep (change watchers, steppers and energy functions)")

    registerPyChangeWatcher = registerPyStepper = registerPyEnergyFunction = _refuse


def getChangeWatcherRegistry(sim: Simulator) -> _SweepRegistry:
    return _SweepRegistry()


getStepperRegistry = getEnergyFunctionRegistry = getChangeWatcherRegistry


def mainLoop(
    sim: Simulator,
    simthread: object,
    steppableRegistry: SteppableRegistry | None = None,
    _screenUpdateFrequency: object = None,
) -> None:
    if steppableRegistry and steppableRegistry is not persistent_globals.steppable_registry:
        for steppable in steppableRegistry.all.values():
            _current.register_steppable(steppable)
    _current.run()


def getSteppablesByClassName(_className: str) -> Iterable[Any]:
    return persistent_globals.steppable_registry.getSteppablesByClassName(_className)


def getScreenshotDirectoryName() -> str:
    return _api.output_dir


getSimulationOutputDir = getScreenshotDirectoryName
set_custom_output_directory = _current.set_output_dir
ExtractTypeNamesAndIds = _current.extract_type_names_and_ids


def openFileInSimulationOutputDirectory(_filePath: str, _mode: str = "r") -> tuple[IO[Any], str]:
    return _api.openFileInSimulationOutputDirectory(_filePath, _mode)


def createScalarFieldPy(_dim: object, _fieldName: str) -> Any:
    return fields.create("scalar", _fieldName)


createFloatFieldPy = createScalarFieldPy


def createVectorFieldPy(_dim: object, _fieldName: str) -> Any:
    return fields.create("vector", _fieldName)


def createScalarFieldCellLevelPy(_fieldName: str) -> Any:
    return fields.create("cellScalar", _fieldName)


def createVectorFieldCellLevelPy(_fieldName: str) -> Any:
    return fields.create("cellVector", _fieldName)


def addNewPlotWindow(*arguments: Any, **keywords: Any) -> Any:
    return _api.addNewPlotWindow(*arguments, **keywords)


def serialize_steering_panel(fname: str) -> None:
    with open(fname, "w") as file:
        json.dump({name: {"val": steering.value_of(name)} for name in steering.declared}, file, indent=4)


def set_simulation_return_value(val: object, tag: object = None) -> None:
    persistent_globals.return_object = val


def __getattr__(name: str) -> Any:
    if name == "globalSteppableRegistry":
        return persistent_globals.steppable_registry
    if name == "screenshotDirectoryName":
        return getScreenshotDirectoryName()
    if name == "steering_param_dict":
        return {name: SimpleNamespace(name=name, val=steering.value_of(name)) for name in steering.declared}
    if name == "__path__":
        raise AttributeError(name)
    return getattr(_current, name)
