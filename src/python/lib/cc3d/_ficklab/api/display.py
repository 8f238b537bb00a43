"""Windows, and fields that are there to be looked at."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .. import cell_field, census, engine, fields
from ..cell import CellG
from ..extra_fields import CellLevelField
from ..names import with_old_names
from ..registry import persistent_globals
from ..windows import MessageWindow, PlotWindow


@dataclass
class _Tracked:
    attribute: str
    function: Callable[[Any], Any] | None
    types: tuple[int, ...]

    def values(self) -> Iterator[tuple[CellG, Any]]:
        for cell in census.of_types(self.types) if self.types else census.living():
            value = cell.dict[self.attribute] if self.attribute in cell.dict else getattr(cell, self.attribute, None)
            if value is not None:
                yield cell, self.function(value) if self.function else value


@dataclass
class _TrackedField(_Tracked):
    field: CellLevelField

    def update(self) -> None:
        self.field.replace(self.values())


@dataclass
class _TrackedHistogram(_Tracked):
    window: PlotWindow
    name: str
    bins: int

    def update(self) -> None:
        if values := [value for _, value in self.values()]:
            self.window.add_histogram(self.name, values, self.bins)


@with_old_names()
class DisplayApi:
    _tracked_attributes: tuple[_TrackedField | _TrackedHistogram, ...] = ()
    _window_titles: tuple[str, ...] = ()

    def add_new_plot_window(
        self,
        title: str = "",
        x_axis_title: str = "",
        y_axis_title: str = "",
        x_scale_type: str = "linear",
        y_scale_type: str = "linear",
        grid: bool = True,
        config_options: dict[str, Any] | None = None,
    ) -> PlotWindow:
        titles = {
            "title": _claim(self, str(title) or "Plot"),
            "xAxisTitle": str(x_axis_title),
            "yAxisTitle": str(y_axis_title),
        }
        scales = {"xScaleType": x_scale_type, "yScaleType": y_scale_type, "grid": bool(grid)}
        window = self.plot_dict[title] = PlotWindow({**titles, **scales, "configOptions": config_options or {}})
        return window

    @cached_property
    def plot_dict(self) -> dict[str, PlotWindow]:
        return {}

    @cached_property
    def msg_dict(self) -> dict[str, MessageWindow]:
        return {}

    def update_all_plots_windows(self) -> None:
        """A window is always drawn."""

    def add_new_message_window(self, title: str = "") -> MessageWindow:
        return self.msg_dict.setdefault(title, MessageWindow(title))

    @staticmethod
    def request_screenshot(mcs: int, screenshot_label: str) -> None:
        engine.warn("there is no player to take a screenshot; save the fields with --output-every, or a figure")

    def create_scalar_field_py(self, fieldName: str) -> Any:
        return fields.create("scalar", fieldName)

    def create_vector_field_py(self, field_name: str) -> Any:
        return fields.create("vector", field_name)

    def create_shared_scalar_numpy_field(
        self, fieldName: str, precision_type: str = "float32", padding: int = 0
    ) -> Any:
        return fields.create("scalar", fieldName, dtype=precision_type, padding=padding)

    def create_shared_vector_numpy_field(self, field_name: str) -> Any:
        return fields.create("vector", field_name)

    def create_scalar_field_cell_level_py(self, field_name: str) -> Any:
        return fields.create("cellScalar", field_name)

    def create_vector_field_cell_level_py(self, field_name: str) -> Any:
        return fields.create("cellVector", field_name)

    def copy_cell_attribute_field_values_to(self, field_name: str, cell_attribute_name: str) -> None:
        attribute = {"cluster_id": "clusterId"}.get(cell_attribute_name, cell_attribute_name)
        fields.get(field_name)[...] = cell_field.spread(attribute)

    def copy_legacy_concentration_field(self, source_field_name: str, destination_field_name: str) -> None:
        fields.get(destination_field_name)[...] = fields.get(source_field_name).as_numpy()

    def track_cell_level_scalar_attribute(
        self, field_name: str, attribute_name: str, function_obj: Any = None, cell_type_list: list[int] | None = None
    ) -> None:
        field = fields.create("cellScalar", field_name)
        self._tracked_attributes += (_TrackedField(attribute_name, function_obj, tuple(cell_type_list or ()), field),)

    def track_cell_level_vector_attribute(
        self, field_name: str, attribute_name: str, function_obj: Any = None, cell_type_list: list[int] | None = None
    ) -> None:
        field = fields.create("cellVector", field_name)
        self._tracked_attributes += (_TrackedField(attribute_name, function_obj, tuple(cell_type_list or ()), field),)

    def histogram_scalar_attribute(
        self,
        histogram_name: str,
        attribute_name: str,
        number_of_bins: int,
        function: Any = None,
        cell_type_list: list[int] | None = None,
        x_axis_title: str = "",
        y_axis_title: str = "",
        color: str = "green",
        x_scale_type: str = "linear",
        y_scale_type: str = "linear",
    ) -> None:
        titles = (histogram_name, x_axis_title or attribute_name, y_axis_title or "Cells")
        window = self.add_new_plot_window(*titles, x_scale_type, y_scale_type)
        window.add_histogram_plot(histogram_name, color)
        types = tuple(cell_type_list or ())
        self._tracked_attributes += (
            _TrackedHistogram(attribute_name, function, types, window, histogram_name, number_of_bins),
        )

    def perform_automatic_tasks(self) -> None:
        for tracked in self._tracked_attributes:
            tracked.update()


def _claim(owner: DisplayApi, title: str) -> str:
    """A title is a window's name, so one that is taken gets a number."""
    steppables = [owner, *persistent_globals.steppable_registry.all.values()]
    taken = {one for steppable in steppables for one in getattr(steppable, "_window_titles", ())}
    titles = (f"{title} ({number})" if number > 1 else title for number in itertools.count(1))
    owner._window_titles += (next(one for one in titles if one not in taken),)
    return owner._window_titles[-1]
