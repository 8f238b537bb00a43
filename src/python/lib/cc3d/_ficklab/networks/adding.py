"""The methods that give networks to cells, to links and to the simulation."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from cc3d.core.RoadRunnerPy import RoadRunnerPy

from ..engine import warn
from ..registry import persistent_globals
from . import sources
from .access import IN_CELL, IN_LINK
from .errors import NetworkError, NetworkLookupError
from .kinetics import kinetics_of
from .network import Network
from .runner import Method
from .settings import apply_options
from .values import Values

Numbers = Mapping[str, float]
Options = Mapping[str, Any]


class AddingNetworks:
    """A model's text says which language it is in, so the methods for Antimony and CellML are those for SBML."""

    if TYPE_CHECKING:
        cell_list_by_type: Any
        fetch_cell_by_id: Any

    def add_sbml_to_cell(
        self,
        model_file: str = "",
        model_string: str = "",
        model_name: str = "",
        cell: Any = None,
        step_size: float = 1.0,
        initial_conditions: Numbers | None = None,
        options: Options | None = None,
        current_state_sbml: str | None = None,
        integrator: str | None = None,
    ) -> None:
        if cell is None:
            raise TypeError("a network needs a cell, and the medium is none; give one as cell=...")
        source = self._source(model_file, model_string, current_state_sbml)
        solver = _make(source, model_file, step_size, initial_conditions, options, integrator)
        cell.dict.setdefault(IN_CELL, {})[model_name or source.name] = solver

    def add_sbml_to_cell_ids(
        self,
        model_file: str = "",
        model_string: str = "",
        model_name: str = "",
        cell_ids: Iterable[int] | None = None,
        step_size: float = 1.0,
        initial_conditions: Numbers | None = None,
        options: Options | None = None,
        integrator: str | None = None,
    ) -> None:
        source = self._source(model_file, model_string)
        for cell in self._cells_with_ids(cell_ids):
            solver = _make(source, model_file, step_size, initial_conditions, options, integrator)
            cell.dict.setdefault(IN_CELL, {})[model_name or source.name] = solver

    def add_sbml_to_cell_types(
        self,
        model_file: str = "",
        model_string: str = "",
        model_name: str = "",
        cell_types: Iterable[int] | None = None,
        step_size: float = 1.0,
        initial_conditions: Numbers | None = None,
        options: Options | None = None,
        integrator: str | None = None,
    ) -> None:
        ids = [cell.id for cell in self.cell_list_by_type(*(cell_types or ()))]
        self.add_sbml_to_cell_ids(
            model_file, model_string, model_name, ids, step_size, initial_conditions, options, integrator
        )

    def add_sbml_to_link(
        self,
        link: Any,
        model_file: str = "",
        model_string: str = "",
        model_name: str = "",
        step_size: float = 1.0,
        initial_conditions: Numbers | None = None,
        options: Options | None = None,
        current_state_sbml: str | None = None,
        integrator: str | None = None,
    ) -> None:
        source = self._source(model_file, model_string, current_state_sbml)
        solver = _make(source, model_file, step_size, initial_conditions, options, integrator)
        link.dict.setdefault(IN_LINK, {})[model_name or source.name] = solver

    def add_free_floating_sbml(
        self,
        model_file: str = "",
        model_string: str = "",
        model_name: str = "",
        step_size: float = 1.0,
        initial_conditions: Numbers | None = None,
        options: Options | None = None,
        integrator: str | None = None,
    ) -> None:
        source = self._source(model_file, model_string)
        solver = _make(source, model_file, step_size, initial_conditions, options, integrator)
        persistent_globals.free_floating_sbml_simulators[model_name or source.name] = solver

    add_antimony_to_cell = add_cellml_to_cell = add_sbml_to_cell
    add_antimony_to_cell_ids = add_cellml_to_cell_ids = add_sbml_to_cell_ids
    add_antimony_to_cell_types = add_cellml_to_cell_types = add_sbml_to_cell_types
    add_antimony_to_link = add_cellml_to_link = add_sbml_to_link
    add_free_floating_antimony = add_free_floating_cellml = add_free_floating_sbml

    def translate_to_sbml_string(self, model_file: str = "", model_string: str = "") -> tuple[str, str]:
        return self._source(model_file, model_string)

    def normalize_path(self, path: str) -> str:
        """A file is looked for from the working folder, and then from the project's."""
        project = os.path.dirname(persistent_globals.simulation_file_name)
        return path if os.path.isfile(path) else os.path.abspath(os.path.join(project, path))

    def _cells_with_ids(self, ids: Iterable[int] | None) -> list[Any]:
        return [cell for cell in map(self.fetch_cell_by_id, () if ids is None else ids) if cell is not None]

    def _source(self, file: str, text: str, current_state: str | None = None) -> sources.Source:
        if current_state is not None:
            return sources.translate(current_state)
        # Given both, CompuCell3D takes the text of an SBML model, and the file of any other.
        if not file or "<sbml" in text:
            return sources.translate(text)
        if "\n" in str(file):
            raise NetworkError("a model's text was given as its file; give it as model_string=...")
        return sources.read(self.normalize_path(file))


def _make(
    source: sources.Source,
    path: str,
    step_size: float,
    initial_conditions: Numbers | None,
    options: Options | None,
    integrator: str | None,
) -> RoadRunnerPy:
    network = Network.of(kinetics_of(source.sbml))
    solver = RoadRunnerPy(path).adopt(network)
    network.step_size = float(step_size)
    if integrator is not None:
        network.use(Method(integrator), persistent_globals.gillespie_integrator_seed)
    if initial_conditions:
        set_all(solver.model, initial_conditions)
    chosen = options or persistent_globals.global_sbml_simulator_options
    if chosen:
        apply_options(network, chosen, for_all=not options)
    return solver


def set_all(values: Values, state: Numbers | Values) -> None:
    """Scripts pass whole states here, so what the model computes is passed over, and what it lacks is no error."""
    for name, value in state.items():
        try:
            values[name] = value
        except NetworkLookupError as error:
            warn(f"a value is left out, as in CompuCell3D: {error}")
        except NetworkError as error:
            if not isinstance(state, Values):
                warn(f"a value is left out, as in CompuCell3D: {error}")
