"""One reaction network, with the members of libroadrunner's RoadRunner."""

from __future__ import annotations

import os
from copy import deepcopy
from functools import partial
from typing import Any

from cc3d._ficklab.networks import calls, sources
from cc3d._ficklab.networks.errors import NetworkError, NetworkLookupError
from cc3d._ficklab.networks.kinetics import kinetics_of
from cc3d._ficklab.networks.network import Network
from cc3d._ficklab.networks.runner import Method
from cc3d._ficklab.networks.settings import Integrator
from cc3d._ficklab.networks.values import Values

_SELECTIONS = ("selections", "timeCourseSelections")
_RESETS = ("reset", "resetAll", "resetParameter", "resetToOrigin")
_ANALYSES = ("eigen(", "eigenReal(", "eigenImag(", "cc(", "ucc(", "ec(", "uec(")
_ONLY_READ = ("getInfo", "getSBML", "getCurrentSBML", "getRatesOfChange", "getReactionRates")


class RoadRunnerPy:
    """It holds only its own numbers. The compiled model is shared, and is lent to it for each step or call."""

    network: Network
    model: Values
    path: str
    selections: list[str] = []

    def __init__(self, _path: str = "", _modelString: str = "", sbml: str | None = None) -> None:
        vars(self)["path"] = _path
        if sbml is not None:
            self.load(sbml)

    def load(self, sbml_or_path: str) -> None:
        source = sources.translate(sbml_or_path) if "<" in sbml_or_path else sources.read(sbml_or_path)
        self.adopt(Network.of(kinetics_of(source.sbml)))

    def loadSBML(self, _externalPath: str = "", _modelString: str = "") -> None:
        in_folder = os.path.isdir(_externalPath)
        self.load(_modelString or (os.path.join(_externalPath, self.path) if in_folder else _externalPath or self.path))

    def adopt(self, network: Network) -> RoadRunnerPy:
        vars(self).update(network=network, model=Values(network))
        return self

    def __deepcopy__(self, memo: dict[int, Any]) -> RoadRunnerPy:
        twin = RoadRunnerPy()
        own = {name: value for name, value in vars(self).items() if name not in ("network", "model", "path")}
        vars(twin).update(deepcopy(own, memo) if own else own, path=self.path)
        return twin.adopt(self.network.copy_once(memo))

    def timestep(self, _numSteps: int = 1, _stepSize: float = -1.0) -> None:
        self.network.advance(_numSteps, _stepSize if _stepSize > 0 else None)

    @property
    def stepSize(self) -> float:
        return self.network.step_size

    @stepSize.setter
    def stepSize(self, size: float) -> None:
        self.network.step_size = float(size)

    def setStepSize(self, _stepSize: float) -> None:
        self.stepSize = _stepSize

    @property
    def timeStart(self) -> float:
        return self.network.time

    @timeStart.setter
    def timeStart(self, time: float) -> None:
        self.network.time = float(time)

    timeEnd = timeStart

    def getModel(self) -> Values:
        return self.model

    def getIntegrator(self) -> Integrator:
        return Integrator(self.network)

    def setIntegrator(self, name: str) -> None:
        if name != self.network.method.integrator:
            self.network.use(Method(name))

    integrator = property(getIntegrator, setIntegrator)

    def setIntegratorSetting(self, integrator: str, name: str, value: Any) -> None:
        if integrator != self.network.method.integrator:
            raise NetworkError(f"the network's integrator is not {integrator}; call setIntegrator first")
        self.getIntegrator().setValue(name, value)

    def setSeed(self, seed: int, resetModel: bool = True) -> None:
        self.network.reseed(None if seed == -1 else seed)
        if resetModel:
            self.resetAll()

    def __getitem__(self, name: str) -> float:
        if str(name).startswith(_ANALYSES):
            return float(calls.on_own_runner(self.network.scratch(), lambda runner: runner.roadrunner[name]))
        return self.model[name]

    def __setitem__(self, name: str, value: float) -> None:
        self.model[name] = value

    getValue, setValue = __getitem__, __setitem__

    def keys(self) -> list[str]:
        return self.model.keys()

    def values(self) -> list[float]:
        return self.model.values()

    def items(self) -> list[tuple[str, float]]:
        return self.model.items()

    def _value_name(self, attribute: str) -> str | None:
        """As an attribute, a species is its concentration, unless `_amt` follows its name."""
        layout = self.network.kinetics.layout
        if attribute in layout.species:
            return f"[{attribute}]"
        species, _, ending = attribute.rpartition("_")
        if species in layout.species and ending in ("amt", "conc"):
            return species if ending == "amt" else f"[{species}]"
        return attribute if attribute in layout.slots or attribute in layout.computed else None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or "network" not in vars(self):
            raise AttributeError(f"this RoadRunnerPy has no {name}; load a model into it first")
        network = self.network
        value_name = self._value_name(name)
        if value_name is not None:
            return self.model[value_name]
        if name in _SELECTIONS:
            return self.selections
        if name in ("simulate", "oneStep"):
            return partial(calls.integrate, network, name, self.selections)
        if name in _RESETS:
            return partial(calls.reset, network, name)
        member = getattr(type(network.loaded().roadrunner), name, None)
        if member is None:
            raise NetworkLookupError(str(network.unknown(name)))
        if not callable(member):
            raise NetworkLookupError(f"ficklab does not have a network's {name}; use a RoadRunner of your own for it")
        harmless = name in _ONLY_READ or name.startswith("getNum") or name.endswith("Ids")
        call_on = calls.on_shared_runner if harmless else calls.on_own_runner
        return lambda *args, **kwargs: call_on(network, lambda runner: member(runner.roadrunner, *args, **kwargs))

    def __setattr__(self, name: str, value: Any) -> None:
        value_name = self._value_name(name) if "network" in vars(self) else None
        if value_name is not None:
            self.model[value_name] = value
        elif name == "conservedMoietyAnalysis" and value:
            raise NetworkError("ficklab does not have a network's conservedMoietyAnalysis; leave it off")
        else:
            object.__setattr__(self, "selections" if name in _SELECTIONS else name, value)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.network.kinetics.layout.names]

    def __repr__(self) -> str:
        return repr(self.model)
