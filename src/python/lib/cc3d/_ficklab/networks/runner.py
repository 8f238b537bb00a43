"""One RoadRunner, into which the networks of a model are loaded in turn."""

from __future__ import annotations

from typing import Any, NamedTuple

from .errors import NetworkError, cause_of, choices
from .events import EventMemory
from .layout import Layout


class Method(NamedTuple):
    """An integrator, and those of its settings that were changed."""

    integrator: str = "cvode"
    settings: tuple[tuple[str, Any], ...] = ()


class Step(NamedTuple):
    """All that decides one step's result, apart from the events that are under way."""

    start: float
    end: float
    parts: int
    seed: int | None
    values: list[float]


def compile_sbml(sbml: str) -> Any:
    import roadrunner

    # RoadRunner would take anything else for a path or an address.
    if not sbml.startswith("<"):
        raise NetworkError("the model is not SBML")
    try:
        return roadrunner.RoadRunner(sbml)
    except (RuntimeError, ValueError) as error:
        raise NetworkError(f"libroadrunner cannot load the model: {cause_of(error)}; correct the model") from None


class Runner:
    def __init__(self, roadrunner: Any, layout: Layout, method: Method, sbml: str) -> None:
        import numpy

        self.roadrunner = roadrunner
        self.model = model = roadrunner.model
        self.integrator = _integrator_for(roadrunner, method)
        self.stochastic = method.integrator == "gillespie"
        if self.stochastic and roadrunner.getRateRuleIds():
            raise NetworkError(
                f"the gillespie integrator cannot follow the rate rule of {roadrunner.getRateRuleIds()[0]}; "
                "write it as reactions, or use cvode"
            )
        roadrunner.selections = []
        if self.stochastic:
            # Newer versions finish setting up this integrator only in `simulate`. Nothing reacts in so short a time.
            roadrunner.simulate(0, 1e-300, steps=1)
        self.setting_names: tuple[str, ...] = tuple(self.integrator.getSettings())
        self.events = EventMemory(roadrunner, sbml, self.stochastic) if model.getNumEvents() > 0 else None
        #: RoadRunner's `simulate` spends most of its time on set-up, which these two integrators can do without.
        self._direct = method.integrator in ("cvode", "gillespie")
        self._adaptive = method.integrator == "rk45"
        self.variable_step = "variable_step_size" in self.setting_names and self.integrator.getValue(
            "variable_step_size"
        )
        if self._direct:
            self.integrator.setValue("variable_step_size", False)

        self._layout = layout
        groups = [(group, numpy.array(group.indices, dtype=numpy.int32)) for group in layout.groups]
        #: For each group of values: how to set it, at which indices, and from where in a network's list.
        self.setters = [(getattr(model, f"set{group.accessor}"), at, group.place) for group, at in groups]
        self.getters = [(getattr(model, f"get{one.accessor}"), at, one.place) for one, at in groups if one.moves]

    def load(self, values: list[float]) -> None:
        for setter, indices, place in self.setters:
            setter(indices, values[place])
        for name, slot in self._layout.singles:
            self.roadrunner.setValue(name, values[slot])

    def read(self) -> list[float]:
        """The whole state, after something other than a step has changed it."""
        return [self.roadrunner[name] for name in self._layout.names]

    def seed(self, seed: int) -> None:
        self.model.setRandomSeed(seed)
        if self.stochastic:
            self.integrator.setValue("seed", seed)

    def advance(self, start: float, end: float, parts: int, seed: int | None, values: list[float]) -> None:
        """Takes `values` from start to end, in place. Like CompuCell3D, it restarts the integrator for each step."""
        self.load(values)
        if seed is not None:
            self.seed(seed)
        if self.events is not None:
            self.model.setIntegrationStartTime(start)
            self.integrator.setIntegrationStartTime(start)
            self.model.setTime(start)
        if self._direct:
            integrator, length = self.integrator, (end - start) / parts
            integrator.restart(start)
            time = start
            for part in range(1, parts + 1):
                stop = start + part * length
                integrator.integrate(time, stop - time)
                time = stop
        else:
            self.roadrunner.simulate(start, end, steps=parts)
            if self._adaptive and self.model.getTime() < end - 1e-6 * (end - start):
                raise NetworkError("the rk45 of this libroadrunner stops short of a step's end; use cvode")
        for getter, indices, place in self.getters:
            values[place] = getter(indices).tolist()
        for name, slot in self._layout.moving_singles:
            values[slot] = self.roadrunner[name]

    def as_in_roadrunner(self, method: str, selections: list[str], *args: Any, **kwargs: Any) -> Any:
        """Calls a method without the settings that `advance` needs."""
        self.roadrunner.selections = selections
        if self._direct:
            self.integrator.setValue("variable_step_size", self.variable_step)
        try:
            return getattr(self.roadrunner, method)(*args, **kwargs)
        finally:
            self.roadrunner.selections = []
            if self._direct:
                self.integrator.setValue("variable_step_size", False)


def _integrator_for(roadrunner: Any, method: Method) -> Any:
    known = roadrunner.getRegisteredIntegratorNames()
    if method.integrator not in known:
        raise NetworkError(f"there is no integrator '{method.integrator}'; {choices(method.integrator, known)}")
    roadrunner.setIntegrator(method.integrator)
    integrator = roadrunner.getIntegrator()
    # The sparse solver of newer versions is slower on a cell's few species, and is not the one of CompuCell3D.
    if integrator.hasValue("linear_solver"):
        integrator.setValue("linear_solver", "dense")
        integrator.setValue("jacobian", "difference_quotient")
    for name, value in method.settings:
        try:
            integrator.setValue(name, list(value) if isinstance(value, tuple) else value)
        except (RuntimeError, ValueError, TypeError) as error:
            raise NetworkError(f"the integrator's {name} cannot be {value!r}: {cause_of(error)}") from None
    return integrator
