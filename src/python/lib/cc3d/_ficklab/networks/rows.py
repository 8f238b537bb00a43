"""A network as TypeScript holds it: plain data about its model, and a row of numbers. See calculator.ts."""

from __future__ import annotations

from typing import Any

from .kinetics import Kinetics
from .network import Network
from .runner import Method, Step

TIME, STEP_SIZE, SEED, DRAWS, FIRST_VALUE = range(5)


def describe(kinetics: Kinetics, method: Method, name: str) -> dict[str, Any]:
    layout = kinetics.layout
    return {
        "sbml": kinetics.sbml,
        "method": method,
        "name": name,
        "names": layout.names,
        "computed": layout.computed,
        "concentrations": [(name, *slots) for name, slots in layout.concentrations.items()],
        "initialValues": kinetics.initial_values,
        "stochastic": kinetics.random or method.integrator == "gillespie",
        "randomStart": kinetics.random,
    }


def method_from(given: list[Any]) -> Method:
    integrator, settings = given
    return Method(integrator, tuple((name, tuple(v) if isinstance(v, list) else v) for name, v in settings))


def row_of(network: Network) -> list[float]:
    return [
        network.time,
        network.step_size,
        -1 if network.seed is None else network.seed,
        network.draws,
        *network.values,
    ]


def take_row(network: Network, row: list[float], history: list[Any] | None) -> None:
    network.time, network.step_size, network.draws = row[TIME], row[STEP_SIZE], int(row[DRAWS])
    network.seed = None if row[SEED] < 0 else int(row[SEED])
    network.values = row[FIRST_VALUE:]
    if history or network.history:
        steps = tuple(Step(*step) for step in history or ())
        if steps != network.history:
            network.history, network.own_runner = steps, None
