"""A steppable's methods for reaction networks in SBML, Antimony and CellML."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from copy import deepcopy
from typing import TYPE_CHECKING, Any

from cc3d._ficklab import links
from cc3d._ficklab.cell import CellG
from cc3d._ficklab.networks.access import IN_CELL, IN_LINK, FreeNetworks, missing, networks_of
from cc3d._ficklab.networks.adding import AddingNetworks, Numbers, Options, set_all
from cc3d._ficklab.networks.errors import NetworkError, StepError
from cc3d._ficklab.networks.network import MAX_SEED
from cc3d._ficklab.networks.old_names import add_old_names
from cc3d._ficklab.networks.settings import apply_options, warn_of_idle_options
from cc3d._ficklab.networks.stepping import advance_all
from cc3d._ficklab.networks.values import Values
from cc3d._ficklab.registry import persistent_globals
from cc3d.core.RoadRunnerPy import RoadRunnerPy


class SBMLSolverHelper(AddingNetworks):
    """Where a method takes a cell and a link and is given neither, it means a free-floating network."""

    if TYPE_CHECKING:
        cell_list: Any
        get_focal_point_plasticity_link_list: Any
        get_focal_point_plasticity_internal_link_list: Any
        get_focal_point_plasticity_anchor_list: Any

    sbml = FreeNetworks()

    def timestep_sbml(self) -> None:
        self.timestep_cell_sbml()
        self.timestep_link_sbml()
        self.timestep_free_floating_sbml()

    def timestep_cell_sbml(self) -> None:
        cells = list(self.cell_list)
        _step([cell.dict.get(IN_CELL, {}) for cell in cells], lambda index: f"cell {cells[index].id}")

    def timestep_link_sbml(self) -> None:
        # Asking the engine for its links takes a round trip.
        if not any(IN_LINK in one for one in links.dicts.values()):
            return
        found = [
            *self.get_focal_point_plasticity_link_list(),
            *self.get_focal_point_plasticity_internal_link_list(),
            *self.get_focal_point_plasticity_anchor_list(),
        ]
        _step([link.dict.get(IN_LINK, {}) for link in found], lambda _: "a link")

    def timestep_free_floating_sbml(self) -> None:
        _step([persistent_globals.free_floating_sbml_simulators], lambda _: "the simulation")

    @staticmethod
    def get_sbml_simulator(model_name: str, cell: Any = None, link: Any = None) -> RoadRunnerPy | None:
        solver: RoadRunnerPy | None = networks_of(cell, link)[1].get(model_name)
        return solver

    def get_sbml_state(self, model_name: str, cell: Any = None, link: Any = None) -> Values:
        return _needed(model_name, cell, link).model

    get_sbml_state_as_python_dict = get_sbml_state

    def get_sbml_value(self, model_name: str, value_name: str, cell: Any = None, link: Any = None) -> float:
        return _needed(model_name, cell, link)[value_name]

    def set_sbml_state(
        self, model_name: str, cell: Any = None, link: Any = None, state: Numbers | Values | None = None
    ) -> bool:
        solver = self.get_sbml_simulator(model_name, cell, link)
        if solver is not None and state and state is not solver.model:
            set_all(solver.model, state)
        return solver is not None

    def set_sbml_value(
        self, model_name: str, value_name: str, value: float = 0.0, cell: Any = None, link: Any = None
    ) -> bool:
        solver = self.get_sbml_simulator(model_name, cell, link)
        if solver is not None:
            solver[value_name] = value
        return solver is not None

    def set_step_size_for_cell(self, model_name: str = "", cell: Any = None, step_size: float = 1.0) -> None:
        _resize(self.get_sbml_simulator(model_name, cell), step_size)

    def set_step_size_for_cell_ids(
        self, model_name: str = "", cell_ids: Iterable[int] | None = None, step_size: float = 1.0
    ) -> None:
        for cell in self._cells_with_ids(cell_ids):
            self.set_step_size_for_cell(model_name, cell, step_size)

    def set_step_size_for_cell_types(
        self, model_name: str = "", cell_types: Iterable[int] | None = None, step_size: float = 1.0
    ) -> None:
        for cell in self.cell_list_by_type(*(cell_types or ())):
            self.set_step_size_for_cell(model_name, cell, step_size)

    def set_step_size_for_link(self, model_name: str, link: Any, step_size: float) -> None:
        _resize(self.get_sbml_simulator(model_name, link=link), step_size)

    def set_step_size_for_free_floating_sbml(self, model_name: str = "", step_size: float = 1.0) -> None:
        _resize(self.get_sbml_simulator(model_name), step_size)

    def delete_sbml_from_cell(self, model_name: str = "", cell: Any = None) -> None:
        cell.dict.get(IN_CELL, {}).pop(model_name, None)

    def delete_sbml_from_cell_ids(self, model_name: str, cell_ids: Iterable[int] | None = None) -> None:
        for cell in self._cells_with_ids(cell_ids):
            self.delete_sbml_from_cell(model_name, cell)

    def delete_sbml_from_cell_types(self, model_name: str, cell_types: Iterable[int] | None = None) -> None:
        for cell in self.cell_list_by_type(*(cell_types or ())):
            self.delete_sbml_from_cell(model_name, cell)

    def delete_sbml_from_link(self, model_name: str, link: Any) -> None:
        link.dict.get(IN_LINK, {}).pop(model_name, None)

    def delete_free_floating_sbml(self, model_name: str) -> None:
        persistent_globals.free_floating_sbml_simulators.pop(model_name, None)

    def clone_sbml_simulators(self, from_obj: Any, to_obj: Any, sbml_names: Iterable[str] | None = None) -> None:
        """Copies the named networks, or all, between cells or links."""
        owner, solvers = networks_of(from_obj) if isinstance(from_obj, CellG) else networks_of(None, from_obj)
        if not solvers:
            return
        for name in sbml_names or list(solvers):
            if name not in solvers:
                raise missing(owner, name, solvers)
            to_obj.dict.setdefault(IN_CELL if isinstance(to_obj, CellG) else IN_LINK, {})[name] = deepcopy(
                solvers[name]
            )

    def copy_sbml_simulators(
        self, from_cell: Any, to_cell: Any, sbml_names: list[str] | None = None, options: Options | None = None
    ) -> None:
        self.clone_sbml_simulators(from_cell, to_cell, sbml_names)
        if options and networks_of(from_cell)[1]:
            for name in sbml_names or networks_of(from_cell)[1]:
                apply_options(_needed(name, to_cell, None).network, options)

    def get_sbml_global_options(self) -> Options | None:
        options: Options | None = persistent_globals.global_sbml_simulator_options
        return options

    def set_sbml_global_options(self, options: Options) -> None:
        """For the networks that are added from now on with no options of their own."""
        warn_of_idle_options(options or {})
        persistent_globals.global_sbml_simulator_options = options

    def get_gillespie_integrator_max_seed(self) -> int:
        return MAX_SEED

    def get_gillespie_integrator_seed(self) -> int | None:
        return persistent_globals.gillespie_integrator_seed

    def set_gillespie_integrator_seed(self, seed: int) -> None:
        """The Gillespie networks that are added from now on all draw the same numbers."""
        if seed > MAX_SEED:
            raise ValueError(f"the seed {seed} is too large; give one up to {MAX_SEED}")
        persistent_globals.gillespie_integrator_seed = seed

    def set_integrator_seed(self, integrator_name: str, rr: RoadRunnerPy) -> None:
        if integrator_name.strip().lower() == "gillespie":
            rr.network.reseed(self.get_gillespie_integrator_seed())


add_old_names(SBMLSolverHelper)


def _needed(name: str, cell: Any, link: Any) -> RoadRunnerPy:
    owner, solvers = networks_of(cell, link)
    if name not in solvers:
        raise missing(owner, name, solvers)
    solver: RoadRunnerPy = solvers[name]
    return solver


def _resize(solver: RoadRunnerPy | None, step_size: float) -> None:
    if solver is not None:
        solver.stepSize = step_size


def _step(tables: list[dict[str, RoadRunnerPy]], owner_of: Callable[[int], str]) -> None:
    try:
        advance_all([solver.network for table in tables for solver in table.values()])
    except StepError as error:
        index, name = next(
            (index, name)
            for index, table in enumerate(tables)
            for name, solver in table.items()
            if solver.network is error.network
        )
        raise NetworkError(f"in the network '{name}' of {owner_of(index)}, {error}") from None
