"""What `cell.sbml.name` gives: a network's values by name, as libroadrunner's ExecutableModel has them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..engine import warn
from .calls import on_own_runner, on_shared_runner
from .errors import NetworkError, NetworkLookupError
from .network import Network, number


class Values:
    """`S` is a species' amount and `[S]` its concentration. Parameters, rules, reactions and `S'` are there too."""

    __slots__ = ("_network",)
    _network: Network

    def __init__(self, network: Network) -> None:
        object.__setattr__(self, "_network", network)

    def __reduce__(self) -> tuple[Any, ...]:
        return Values, (self._network,)

    def __deepcopy__(self, memo: dict[int, Any]) -> Values:
        return Values(self._network.copy_once(memo))

    def __getitem__(self, name: str) -> float:
        network = self._network
        slot = network.kinetics.layout.slots.get(name)
        return network.get(name) if slot is None else network.values[slot]

    def __setitem__(self, name: str, value: float) -> None:
        network = self._network
        slot = network.kinetics.layout.slots.get(name)
        if slot is not None and type(value) is float:
            network.values[slot] = value
        elif str(name).startswith("init("):
            network.get(name)
            on_own_runner(network, lambda runner: runner.roadrunner.setValue(name, number(name, value)))
        else:
            network.set(name, value)

    getValue, setValue = __getitem__, __setitem__

    def keys(self) -> list[str]:
        layout = self._network.kinetics.layout
        return [*layout.names, *(f"[{name}]" for name in sorted(layout.species)), *layout.computed]

    def values(self) -> list[float]:
        return [self[name] for name in self]

    def items(self) -> list[tuple[str, float]]:
        return [(name, self[name]) for name in self]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __len__(self) -> int:
        return len(self.keys())

    def __bool__(self) -> bool:
        return True

    def __getattr__(self, name: str) -> Any:
        network = self._network
        if name.startswith("_") or not hasattr(network.loaded().model, name):
            hint = f"write ['{name}']" if name in self.keys() else "read a value with ['name']"
            raise NetworkLookupError(f"a network has no attribute '{name}'; {hint}")
        if (name.startswith("set") and ("Init" in name or "Stoich" in name)) or name == "getEvent":
            raise NetworkError(f"ficklab does not have a network's {name}; set values by name, as in ['init(S)'] = 1")
        return lambda *args: on_shared_runner(network, lambda runner: getattr(runner.model, name)(*args))

    def __setattr__(self, name: str, value: object) -> None:
        warn(f"setting a network's .{name} has no effect, here as in CompuCell3D; write ['{name}'] = ...")

    def __repr__(self) -> str:
        network = self._network
        return f"<network at time {network.time:g}: {dict(zip(network.kinetics.layout.names, network.values))}>"
