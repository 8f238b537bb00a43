"""Lets a script call any method of libroadrunner on one network, without a trace in the others."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from ..engine import warn
from .kinetics import kinetics_of
from .network import Network
from .runner import Runner

Result = TypeVar("Result")


def on_shared_runner(network: Network, call: Callable[[Runner], Result]) -> Result:
    """For a call that changes nothing but values."""
    runner = network.loaded()
    before = runner.read()
    try:
        return call(runner)
    finally:
        # Reading a value back may round it, so those that the call left alone stay as they were.
        network.values = [kept if old == new else new for kept, old, new in zip(network.values, before, runner.read())]
        network.time = runner.model.getTime()


def on_own_runner(network: Network, call: Callable[[Runner], Result]) -> Result:
    """For a call that may do anything. If it edits the model, the network becomes one of the edited model."""
    runner = network.kinetics.new_runner(network.method)
    runner.load(network.values)
    runner.model.setTime(network.time)
    roadrunner = runner.roadrunner
    before = roadrunner.getSBML()
    result = call(runner)
    after = roadrunner.getSBML()
    if after != before:
        network.kinetics, network.history, network.own_runner = kinetics_of(after), (), None
    network.values = [roadrunner[name] for name in network.kinetics.layout.names]
    return result


def integrate(network: Network, method: str, selections: list[str], *args: Any, **kwargs: Any) -> Any:
    """RoadRunner's `simulate` or `oneStep`, which take their own times and leave the clock of `timestep` alone."""

    def call(runner: Runner) -> Any:
        seed = network.next_seed()
        if seed is not None:
            runner.seed(seed)
        result = runner.as_in_roadrunner(method, selections, *args, **kwargs)
        if network.history or (runner.events and runner.events.under_way()):
            warn(f"events that are under way do not carry over a call of {method}; step with timestep()")
        return result

    clock = network.time
    try:
        return (on_own_runner if network.loaded().events else on_shared_runner)(network, call)
    finally:
        network.time = clock


def reset(network: Network, method: str, *args: Any) -> None:
    """As in CompuCell3D, the clock of `timestep` goes on."""
    clock, network.history, network.own_runner = network.time, (), None
    call_on = on_own_runner if network.loaded().events else on_shared_runner
    call_on(network, lambda runner: getattr(runner.roadrunner, method)(*args))
    network.time = clock
