"""Steering, the end of a run, and the scripts' own files."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple, NoReturn

from .. import built_model, engine, steering
from ..names import with_old_names
from ..registry import persistent_globals
from ..simulator import simulator
from ..xml_element import XmlElement


class ConversionFactors(NamedTuple):
    time_unit: str
    time_scaling_factor: float
    length_unit: str
    length_scaling_factor: float


def _unit(tag: str) -> tuple[str, float]:
    metadata = built_model.section("Metadata")
    element = metadata.getFirstElement(tag) if metadata else None
    return (element.attributes.get("Units", ""), element.getDouble()) if element else ("", 1.0)


@with_old_names(setMaxMCS="set_max_mcs")
class ControlApi:
    def stop_simulation(self) -> None:
        persistent_globals.user_stop_simulation_flag = True

    def set_max_mcs(self, max_mcs: int) -> None:
        simulator.setNumSteps(max_mcs)

    def get_xml_element(self, tag: str) -> XmlElement | None:
        return XmlElement(tag) if engine.is_ready and engine.ask("get", [["getXmlElement", tag]]) else None

    def add_steering_param(
        self,
        name: str,
        val: Any,
        min_val: float | None = None,
        max_val: float | None = None,
        decimal_precision: int = 3,
        enum: list[Any] | None = None,
        widget_name: str | None = None,
    ) -> None:
        places = 0 if isinstance(val, int) and decimal_precision == 3 else decimal_precision
        limits = {"minVal": min_val, "maxVal": max_val, "decimalPrecision": places}
        steering.declare({"name": name, "val": val, **limits, "enum": enum, "widgetName": widget_name})

    @staticmethod
    def get_steering_param(name: str) -> Any:
        return steering.value_of(name)

    def steering_param_dirty(self, name: str | None = None) -> bool:
        return steering.is_dirty(name)

    def set_steering_param_dirty(self, name: str | None = None, flag: bool = True) -> None:
        engine.tell("markSteeringParams", name, flag)
        steering.begin_script()

    def get_unit_conversion_factors(self) -> ConversionFactors:
        return ConversionFactors(*_unit("MCSConversionFactor"), *_unit("VoxelConversionFactor"))

    def get_energy_calculations(self) -> list[NoReturn]:
        engine.warn(
            "ficklab keeps no record of each attempt's energies, so get_energy_calculations gives an empty list"
        )
        return []

    @property
    def external_input(self) -> Any:
        return persistent_globals.input_object

    @property
    def external_output(self) -> Any:
        return persistent_globals.return_object

    @external_output.setter
    def external_output(self, value: object) -> None:
        persistent_globals.return_object = value

    @property
    def output_dir(self) -> str:
        Path(persistent_globals.output_directory).mkdir(parents=True, exist_ok=True)
        return persistent_globals.output_directory

    @staticmethod
    def set_output_dir(output_dir: str, abs_path: bool = False) -> None:
        persistent_globals.set_output_dir(output_dir)

    @property
    def param_scan_iteration(self) -> int:
        return persistent_globals.parameter_scan_iteration

    def parameter_scan_main_output_folder(self) -> Path:
        """The points of a sweep may run on different machines, so each has only its own folder."""
        return Path(self.output_dir)

    def open_file(self, abs_path: Path | str, mode: str = "w") -> tuple[IO[Any], Path]:
        path = Path(abs_path)
        path.parent.mkdir(parents=True, exist_ok=True)
        return open(path, mode), path

    def open_file_in_simulation_output_folder(self, file_name: str, mode: str = "w") -> tuple[IO[Any], Path]:
        return self.open_file(Path(self.output_dir, file_name), mode)

    def open_file_in_parameter_scan_main_output_folder(self, file_name: str, mode: str = "w") -> tuple[IO[Any], Path]:
        return self.open_file(self.parameter_scan_main_output_folder() / file_name, mode)

    @contextmanager
    def open_in_output_folder(self, file_name: str, mode: str = "w") -> Iterator[tuple[IO[Any], Path]]:
        handle, path = self.open_file_in_simulation_output_folder(file_name, mode)
        with handle:
            yield handle, path
