"""A compiled model, which all its networks share."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from .. import engine
from .layout import Layout
from .runner import Method, Runner, compile_sbml


class Kinetics:
    def __init__(self, sbml: str) -> None:
        engine.ask_host("usesNetworks")
        self.sbml = sbml
        roadrunner = compile_sbml(sbml)
        self._flat_sbml: str = roadrunner.getSBML()
        self.layout = Layout(roadrunner, self._flat_sbml)
        #: Whether its formulas draw random numbers.
        self.random = "symbols/distrib" in self._flat_sbml or "annotations/distribution" in self._flat_sbml
        runner = Runner(roadrunner, self.layout, Method(), self._flat_sbml)
        self.initial_values = runner.read()
        self._runners = {Method(): runner}

    def __reduce__(self) -> tuple[Any, ...]:
        return kinetics_of, (self.sbml,)

    def shared_runner(self, method: Method) -> Runner:
        runner = self._runners.get(method)
        if runner is None:
            runner = self._runners[method] = self.new_runner(method)
        return runner

    def new_runner(self, method: Method) -> Runner:
        return Runner(compile_sbml(self.sbml), self.layout, method, self._flat_sbml)

    def withdraw_runner(self, method: Method) -> None:
        """The shared runner has come to hold something of one network, so the others get a new one."""
        del self._runners[method]

    def offer_runner(self, method: Method, runner: Runner) -> None:
        self._runners.setdefault(method, runner)


@lru_cache(maxsize=256)
def kinetics_of(sbml: str) -> Kinetics:
    return Kinetics(sbml)
