"""Plot and message windows. Without its player CompuCell3D accepts any call on them, so a fault is only a warning."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from . import engine
from .names import with_old_names


class _Window:
    def __getattr__(self, name: str) -> Callable[..., None]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda *_, **__: engine.warn(f"ficklab's windows lack {name}, so this call does nothing")


def _forgiving(method: Callable[..., None]) -> Callable[..., None]:
    @wraps(method)
    def forgiving(*arguments: object, **keywords: object) -> None:
        try:
            method(*arguments, **keywords)
        except TypeError as error:
            engine.warn(f"this call on a plot window is passed over: {error}")

    return forgiving


@with_old_names(savePlotAsPNG="save_plot_as_png")
class PlotWindow(_Window):
    def __init__(self, options: dict[str, Any]) -> None:
        self._title = options["title"]
        engine.tell("openPlotWindow", options)

    @_forgiving
    def add_plot(
        self,
        plot_name: str,
        style: str = "Lines",
        color: str | None = None,
        size: float | None = None,
        alpha: float = 255,
        **others: Any,
    ) -> None:
        if any(others.values()):
            engine.warn(f"ficklab draws all of a window's plots on one pair of axes, without {', '.join(others)}")
        self._tell("addPlot", plot_name, {"style": style, "color": color, "size": size, "alpha": alpha})

    @_forgiving
    def add_histogram_plot(self, plot_name: str, color: str | None = None, alpha: float = 170) -> None:
        self.add_plot(plot_name, "Bars", color, None, alpha)

    @_forgiving
    def add_data_point(self, plot_name: str, x: float, y: float) -> None:
        engine.join("addDataPoints", self._title).extend((str(plot_name), _number(x), _number(y)))

    @_forgiving
    def add_data_series(self, plot_name: str, x_vec: Iterable[float], y_vec: Iterable[float]) -> None:
        self._tell("addDataSeries", plot_name, [*map(_number, x_vec)], [*map(_number, y_vec)])

    @_forgiving
    def add_histogram(self, plot_name: str, value_array: Iterable[float], number_of_bins: int = 20) -> None:
        self._tell("addHistogram", plot_name, [*map(_number, value_array)], number_of_bins)

    @_forgiving
    def erase_data(self, plot_name: str) -> None:
        self._tell("eraseData", plot_name)

    def erase_all_data(self) -> None:
        self._tell("eraseAllData")

    def show_plot(self, plot_name: str) -> None:
        """A window is always drawn."""

    def show_all_plots(self) -> None:
        """A window is always drawn."""

    def show_all_hist_plots(self) -> None:
        """A window is always drawn."""

    @_forgiving
    def save_plot_as_png(self, file_name: str, size_x: int | None = None, size_y: int | None = None) -> None:
        self._tell("savePlotAsPng", os.path.abspath(file_name), size_x, size_y)

    @_forgiving
    def save_plot_as_data(self, file_name: str, output_format: int | None = None) -> None:
        """The format is always CSV."""
        self._tell("savePlotAsData", os.path.abspath(file_name))

    @property
    def plot_data(self) -> dict[str, list[list[float]]]:
        """The x and the y of each plot."""
        return dict(engine.ask("plotData", self._title))

    plotData = plot_data

    def _tell(self, method: str, plot_name: object = None, *arguments: object) -> None:
        engine.tell("plot", self._title, method, *(() if plot_name is None else (str(plot_name), *arguments)))


class MessageWindow(_Window):
    """Its lines are printed."""

    def __init__(self, title: str) -> None:
        self._title = title

    def print(self, *parts: object, **_look: object) -> None:
        print(f"{self._title}:", *parts)

    def clear(self) -> None:
        """What was printed stays."""


def _number(value: Any) -> Any:
    if type(value) in (int, float):
        return value
    try:
        return float(value.item() if hasattr(value, "item") else value)
    except (TypeError, ValueError):
        return repr(value)
