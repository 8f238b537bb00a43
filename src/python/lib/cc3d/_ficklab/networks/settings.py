"""A network's integrator, as scripts see and change it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..engine import warn
from .errors import NetworkError, NetworkLookupError, choices
from .network import Network
from .runner import Method

# CompuCell3D documents these names, but they reach no setting of libroadrunner, and projects count on that.
_WITHOUT_EFFECT = {"relative": "relative_tolerance", "absolute": "absolute_tolerance", "steps": "maximum_num_steps"}


def setting_names(network: Network) -> tuple[str, ...]:
    return network.kinetics.shared_runner(network.method).setting_names


def change_settings(network: Network, changes: Mapping[str, Any]) -> None:
    integrator, settings = network.method.integrator, dict(network.method.settings)
    known = setting_names(network)
    for name, value in changes.items():
        if name not in known:
            raise NetworkLookupError(f"the {integrator} integrator has no setting '{name}'; {choices(name, known)}")
        if name == "seed":
            network.reseed(None if value == -1 else int(value))
        else:
            settings[name] = (
                tuple(map(float, value)) if hasattr(value, "__len__") and not isinstance(value, str) else value
            )
    network.use(Method(integrator, tuple(sorted(settings.items()))))


def warn_of_idle_options(options: Mapping[str, Any]) -> None:
    for name in filter(_WITHOUT_EFFECT.__contains__, options):
        fix = f"to set it, write '{_WITHOUT_EFFECT[name]}'"
        warn(f"the network option '{name}' has no effect, here as in CompuCell3D; {fix}")


def apply_options(network: Network, options: Mapping[str, Any], for_all: bool = False) -> None:
    """What is no setting has no effect, as in CompuCell3D. Options for all networks need not suit each integrator."""
    known = setting_names(network)
    general = network.kinetics.shared_runner(Method()).setting_names if for_all else ()
    warn_of_idle_options(options)
    for name in options:
        if name not in (*_WITHOUT_EFFECT, *known, *general):
            warn(
                f"'{name}' is no setting of the {network.method.integrator} integrator, and has no effect; "
                f"{choices(name, known)}"
            )
    changes = {name: value for name, value in options.items() if name in known}
    if changes:
        change_settings(network, changes)


class Integrator:
    """Stands for libroadrunner's Integrator."""

    __slots__ = ("_network",)
    _network: Network

    def __init__(self, network: Network) -> None:
        object.__setattr__(self, "_network", network)

    def __reduce__(self) -> tuple[Any, ...]:
        return Integrator, (self._network,)

    def getName(self) -> str:
        return self._network.method.integrator

    def getValue(self, name: str) -> Any:
        network = self._network
        runner = network.kinetics.shared_runner(network.method)
        if name == "seed" and runner.stochastic:
            return network.seed
        return runner.variable_step if name == "variable_step_size" else runner.integrator.getValue(name)

    def setValue(self, name: str, value: Any) -> None:
        change_settings(self._network, {name: value})

    def setValues(self, names: list[str], values: list[Any]) -> None:
        change_settings(self._network, dict(zip(names, values)))

    def resetSettings(self) -> None:
        self._network.use(Method(self.getName()))

    def setIndividualTolerance(self, name: str, tolerance: float) -> None:
        runner = self._network.kinetics.new_runner(self._network.method)
        runner.load(self._network.values)
        runner.integrator.setIndividualTolerance(name, tolerance)
        self.setValue("absolute_tolerance", runner.integrator.getAbsoluteToleranceVector())

    getSetting, setSetting = getValue, setValue

    def __getattr__(self, name: str) -> Any:
        if name in setting_names(self._network):
            return self.getValue(name)
        member = getattr(self._network.loaded().integrator, name)
        if callable(member) and not name.startswith(("get", "has", "to")):
            raise NetworkError(f"ficklab does not have an integrator's {name}; step the network with timestep()")
        return member

    def __setattr__(self, name: str, value: Any) -> None:
        apply_options(self._network, {name: value})

    def __repr__(self) -> str:
        return f"<{self.getName()} integrator {dict(self._network.method.settings)}>"
