"""Steps many networks at once, with as little Python as can be between one integration and the next."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from .errors import StepError
from .kinetics import Kinetics
from .network import Network
from .runner import Method, Runner


def advance_all(networks: Iterable[Network]) -> None:
    """The same as `advance` for each."""
    alike: dict[tuple[Kinetics, Method], list[Network]] = defaultdict(list)
    for network in networks:
        alike[network.kinetics, network.method].append(network)
    for (kinetics, method), group in alike.items():
        runner = kinetics.shared_runner(method)
        if method.integrator == "cvode" and not (runner.events or kinetics.random or kinetics.layout.moving_singles):
            _advance_plain(kinetics, runner, group)
        else:
            for network in group:
                network.advance()


def _advance_plain(kinetics: Kinetics, runner: Runner, group: list[Network]) -> None:
    """What a step cannot change, and all these networks agree on, is loaded only once."""
    first = group[0].values
    runner.load(first)
    moving = [place for _, _, place in runner.getters]

    def differs(place: slice) -> bool:
        part = first[place]
        return any(network.values[place] != part for network in group)

    setters = [setter for setter in runner.setters if setter[2] in moving or differs(setter[2])]
    singles = [(name, slot) for name, slot in kinetics.layout.singles if differs(slice(slot, slot + 1))]
    getters, set_value, one_step = runner.getters, runner.roadrunner.setValue, runner.roadrunner.oneStep
    for network in group:
        values, start = network.values, network.time
        end = start + network.step_size
        if not end > start:
            network.advance()
            continue
        for setter, indices, place in setters:
            setter(indices, values[place])
        for name, slot in singles:
            set_value(name, values[slot])
        try:
            one_step(start, end - start)
        except RuntimeError as error:
            raise StepError(network, error, start, end) from None
        for getter, indices, place in getters:
            values[place] = getter(indices).tolist()
        network.time = end
