"""The lattice, the sweep and the cell types."""

from __future__ import annotations

from typing import Any

from cc3d._ficklab.simulator import Potts, simulator

from ._children import Child, Children, Index
from ._module import Module, Plugin
from ._spec import Spec
from ._values import Flag, Number, Table, Text
from .errors import SpecValueError

LATTICETYPES = ["Cartesian", "Hexagonal"]
LATTICETYPECAR, LATTICETYPEHEX = LATTICETYPES
BOUNDARYTYPESPOTTS = ["NoFlux", "Periodic"]
POTTSBOUNDARYNOFLUX, POTTSBOUNDARYPERIODIC = BOUNDARYTYPESPOTTS
FLUCAMPFCNS = ["Min", "Max", "ArithmeticAverage"]
FLUCAMPFCNMIN, FLUCAMPFCNMAX, FLUCAMPFCNAVG = FLUCAMPFCNS


class Metadata(Module, name="metadata", titles="Metadata"):
    tags = ("Metadata",)
    num_processors = Number("NumberOfProcessors", 1)
    debug_output_frequency = Number("DebugOutputFrequency", 0)


class _EnergyStatistics(Spec):
    tags = ("EnergyFunctionCalculator",)
    output_filename = Text("OutputFileName")
    frequency = Number("OutputFileName/@Frequency")
    flip_frequency = Number("OutputCoreFileNameSpinFlips/@Frequency", None)
    gather_results = Flag("OutputCoreFileNameSpinFlips/@GatherResults")
    output_accepted = Flag("OutputCoreFileNameSpinFlips/@OutputAccepted")
    output_rejected = Flag("OutputCoreFileNameSpinFlips/@OutputRejected")
    output_total = Flag("OutputCoreFileNameSpinFlips/@OutputTotal")
    kind = Text("@Type", "Statistics", is_argument=False)


class PottsCore(Module, name="potts", titles="Potts"):
    tags = ("Potts",)
    dim_x = Number("Dimensions/@x", 1)
    dim_y = Number("Dimensions/@y", 1)
    dim_z = Number("Dimensions/@z", 1)
    steps = Number("Steps", 0)
    anneal = Number("Anneal", 0, sparse=True)
    fluctuation_amplitude = Number("Temperature", 10.0, also="FluctuationAmplitude")
    fluctuation_amplitude_function = Text("FluctuationAmplitudeFunctionName", FLUCAMPFCNMIN, sparse=True)
    boundary_x = Text("Boundary_x", POTTSBOUNDARYNOFLUX, sparse=True)
    boundary_y = Text("Boundary_y", POTTSBOUNDARYNOFLUX, sparse=True)
    boundary_z = Text("Boundary_z", POTTSBOUNDARYNOFLUX, sparse=True)
    neighbor_order = Number("NeighborOrder", 1, sparse=True)
    random_seed = Number("RandomSeed", None)
    lattice_type = Text("LatticeType", LATTICETYPECAR, sparse=True)
    offset = Number("Offset", 0, sparse=True)
    _amplitudes = Table(
        "FluctuationAmplitude/FluctuationAmplitudeParameters", "CellType", value="@FluctuationAmplitude"
    )
    _statistics = Child(_EnergyStatistics, optional=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._changed("fluctuation_amplitude")

    def _changed(self, name: str) -> None:
        amplitude = self.fluctuation_amplitude
        if name == "fluctuation_amplitude" and isinstance(amplitude, dict):
            self._amplitudes, self.fluctuation_amplitude = dict(amplitude), None
        elif name == "fluctuation_amplitude" and amplitude is not None:
            self._amplitudes = {}

    @property
    def core(self) -> Potts:
        return self.get_potts()

    @staticmethod
    def get_potts() -> Potts:
        return simulator.getPotts()

    def fluctuation_amplitude_const(self, _fa: float) -> None:
        self.fluctuation_amplitude = float(_fa)

    def fluctuation_amplitude_type(self, _type: str, _fa: float) -> None:
        self.fluctuation_amplitude = {**self._amplitudes, _type: float(_fa)}

    def energy_function_calculator_stat(self, *args: Any, **kwargs: Any) -> None:
        self._statistics = _EnergyStatistics(*args, **kwargs)


class _CellType(Spec):
    tags = ("CellType",)
    type_name = Text("@TypeName")
    type_id = Number("@TypeId")
    frozen = Flag("@Freeze")


class CellTypePlugin(Plugin, name="cell_type", titles="CellType"):
    _types = Children(_CellType, "type_name")
    _new, _, _remove = _types.methods()
    _by_name = _types.index()
    cell_types = _types.listing()

    def __init__(self, *_cell_types: str) -> None:
        super().__init__()
        for name in ("Medium", *_cell_types):
            self.cell_type_append(name)

    @property
    def cell_type_ids(self) -> list[int]:
        return [entry.type_id for entry in self._types]

    def cell_type_append(self, _name: str, type_id: int | None = None, frozen: bool = False) -> None:
        if _name == "Medium" and _name in self.cell_types and not type_id:
            return
        following = max((used for used in self.cell_type_ids if used is not None), default=-1) + 1
        self._new(_name, following if type_id is None else type_id, frozen)

    def cell_type_remove(self, _name: str) -> None:
        if _name == "Medium":
            raise SpecValueError("Medium cannot be removed")
        self._remove(_name)

    def cell_type_rename(self, old_name: str, new_name: str) -> None:
        self._by_name[old_name].type_name = new_name

    def type_id_relabel(self, old_id: int, new_id: int) -> None:
        Index(self._types, "type_id")[old_id].type_id = new_id

    def is_frozen(self, _name: str) -> bool | None:
        return bool(self._by_name[_name].frozen) if _name in self.cell_types else None

    def frozen_set(self, _type_name: str, freeze: bool) -> None:
        self._by_name[_type_name].frozen = freeze
