"""The state of one network, and its steps."""

from __future__ import annotations

import hashlib
import random
from typing import Any

from .errors import NetworkError, NetworkLookupError, StepError, choices
from .kinetics import Kinetics
from .runner import Method, Runner, Step

MAX_SEED = 2_000_000_000


class Network:
    """
    libroadrunner cannot hand over its random generator or its queue of events. So each step has a seed of its own,
    and `history` holds the steps since the last moment at which no event was under way, to be taken again in a copy.
    """

    __slots__ = ("draws", "history", "kinetics", "method", "own_runner", "seed", "step_size", "time", "values")

    def __init__(self, kinetics: Kinetics, method: Method, values: list[float], step_size: float = 1.0) -> None:
        self.kinetics = kinetics
        self.method = method
        self.values = values
        self.step_size = step_size
        self.time = 0.0
        #: None in a network that draws no random numbers.
        self.seed: int | None = None
        self.draws = 0
        self.history: tuple[Step, ...] = ()
        self.own_runner: Runner | None = None

    @staticmethod
    def of(kinetics: Kinetics) -> Network:
        network = Network(kinetics, Method(), kinetics.initial_values[:])
        if kinetics.random:
            network.reseed()
            network.draw_initial_values()
        return network

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        return None, {name: None if name == "own_runner" else getattr(self, name) for name in self.__slots__}

    def scratch(self) -> Network:
        twin = Network(self.kinetics, self.method, self.values[:], self.step_size)
        twin.time, twin.history = self.time, self.history
        return twin

    def copy(self) -> Network:
        """It goes on from the same state and time, with random numbers of its own."""
        twin = self.scratch()
        if self.seed is not None:
            twin.reseed()
        return twin

    def copy_once(self, memo: dict[int, Any]) -> Network:
        """Within one deep copy, all that pointed to this network point to one twin."""
        if id(self) not in memo:
            memo[id(self)] = self.copy()
        twin: Network = memo[id(self)]
        return twin

    def reseed(self, seed: int | None = None) -> None:
        self.seed, self.draws = random.randint(0, MAX_SEED) if seed is None else seed, 0

    def next_seed(self) -> int | None:
        if self.seed is None:
            return None
        self.draws += 1
        return int.from_bytes(hashlib.blake2s(b"%d %d" % (self.seed, self.draws), digest_size=4).digest(), "little")

    def use(self, method: Method, seed: int | None = None) -> None:
        """Changes the integrator or its settings."""
        stochastic = self.kinetics.shared_runner(method).stochastic
        self.method, self.own_runner = method, None
        if stochastic and (self.seed is None or seed is not None):
            self.reseed(seed)

    def draw_initial_values(self) -> None:
        """Where the model gives them as distributions, each network has its own."""
        runner = self.kinetics.new_runner(self.method) if self.loaded().events else self.loaded()
        runner.model.setRandomSeed(self.next_seed())
        runner.roadrunner.resetAll()
        self.values = runner.read()

    def loaded(self) -> Runner:
        """A runner that holds this network's values, until another is loaded."""
        runner = self.kinetics.shared_runner(self.method)
        runner.load(self.values)
        runner.model.setTime(self.time)
        return runner

    def get(self, name: str) -> float:
        layout, values = self.kinetics.layout, self.values
        if name in layout.slots:
            return values[layout.slots[name]]
        if name in layout.concentrations:
            amount, volume = layout.concentrations[name]
            return values[amount] / values[volume]
        return self.get_all([name])[0]

    def get_all(self, names: list[str]) -> list[float]:
        """Has libroadrunner work them out."""
        model, found = self.loaded().model, []
        for name in names:
            if self.kinetics.random:
                model.setRandomSeed((self.seed or 0) + self.draws)
            try:
                found.append(model.getValue(name))
            except (RuntimeError, ValueError, TypeError):
                raise self.unknown(name) from None
        return found

    def set(self, name: str, value: float) -> None:
        layout, values = self.kinetics.layout, self.values
        if name in layout.slots:
            values[layout.slots[name]] = number(name, value)
        elif name in layout.concentrations:
            amount, volume = layout.concentrations[name]
            values[amount] = number(name, value) * values[volume]
        elif name == "time":
            self.time = number(name, value)
        elif f"[{str(name)[1:-1]}]" == name and name[1:-1] in layout.slots and name[1:-1] in layout.species:
            runner = self.loaded()
            runner.model.setValue(name, number(name, value))
            self.values = runner.read()
        else:
            self.get(name)
            raise NetworkError(f"the model computes '{name}', so it cannot be set; set what it is computed from")

    def unknown(self, name: object) -> NetworkLookupError:
        layout = self.kinetics.layout
        known = [each for each in [*layout.names, *layout.computed] if each != "default_compartment"]
        return NetworkLookupError(f"the network has no {name!r}; {choices(name, known)}")

    def advance(self, parts: int = 1, step_size: float | None = None) -> None:
        start = self.time
        end = start + parts * (self.step_size if step_size is None else step_size)
        if not end > start:
            if end == start:
                return
            raise StepError(self, NetworkError("a network needs a step size above 0"), start, end)
        seed = None if self.seed is None else self.next_seed()
        runner = self._runner_with_history() if self.history else self.kinetics.shared_runner(self.method)
        step = None if runner.events is None else Step(start, end, parts, seed, self.values[:])
        try:
            runner.advance(start, end, parts, seed, self.values)
        except RuntimeError as error:
            self._take(runner)
            self.own_runner = None
            raise StepError(self, error, start, end) from None
        self.time = end
        if step is not None:
            self._remember(step, runner)

    def _runner_with_history(self) -> Runner:
        if self.own_runner is None:
            self.own_runner = self.kinetics.new_runner(self.method)
            for step in self.history:
                self.own_runner.advance(step.start, step.end, step.parts, step.seed, step.values[:])
        return self.own_runner

    def _remember(self, step: Step, runner: Runner) -> None:
        assert runner.events is not None
        if runner.events.under_way():
            self._take(runner)
            self.history += (step,)
        elif self.history or not runner.events.like_new:
            self._take(runner)
            self.history, self.own_runner = (), None
            if runner.events.like_new:
                self.kinetics.offer_runner(self.method, runner)

    def _take(self, runner: Runner) -> None:
        if runner is not self.own_runner:
            self.kinetics.withdraw_runner(self.method)
            self.own_runner = runner


def number(name: object, value: Any) -> float:
    try:
        if not isinstance(value, str):
            return float(value)
    except (TypeError, ValueError):
        pass
    raise TypeError(f"{name!r} must be a number, not {value!r}")
