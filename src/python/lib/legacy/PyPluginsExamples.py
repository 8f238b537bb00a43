"""The plugin with which early versions of CompuCell3D 3 divided cells."""

from __future__ import annotations

from cc3d import CompuCellSetup as _setup
from cc3d._ficklab import engine
from cc3d._ficklab.mitosis import MitosisSteppableBase


class MitosisPyPluginBase(MitosisSteppableBase):
    """It registers itself, and is a steppable here."""

    doublingVolume = float("inf")
    _division = "divide_cell_random_orientation"
    _orientation: tuple[float, float, float] | None = None

    def __init__(self, _simulator: object, _changeWatcherRegistry: object, _stepperRegistry: object) -> None:
        super().__init__()
        if hasattr(self, "field3DChange"):
            raise NotImplementedError(
                "ficklab lacks Python that runs within the sweep (field3DChange); use a MitosisSteppableBase"
            )
        engine.warn(
            "cells divide after the sweep in which they pass the doubling volume, and not within it as in "
            "CompuCell3D 3; use a MitosisSteppableBase to say so"
        )
        _setup.register_steppable(self)

    def setDoublingVolume(self, _doublingVolume: float) -> None:
        self.doublingVolume = _doublingVolume

    def setDivisionAlongMajorAxis(self) -> None:
        self._division = "divide_cell_along_major_axis"

    def setDivisionAlongMinorAxis(self) -> None:
        self._division = "divide_cell_along_minor_axis"

    def setNondirectionalDivision(self) -> None:
        self._division = "divide_cell_random_orientation"

    def setMitosisOrientationVector(self, _nx: float, _ny: float, _nz: float) -> None:
        self._orientation = (_nx, _ny, _nz)

    def unsetMitosisOrientationVector(self) -> None:
        self._orientation = None

    def step(self, mcs: int) -> None:
        for cell in [cell for cell in self.cell_list if cell.volume > self.doublingVolume]:
            if self._orientation:
                self.divide_cell_orientation_vector_based(cell, *self._orientation)
            else:
                getattr(self, self._division)(cell)
