"""The finite-volume solver's object. Python keeps copies of fields, so reads and writes go through those."""

from __future__ import annotations

from typing import Any

from . import engine, fields, remote
from .points import Point3D
from .remote import Remote


class FiniteVolumeSolver(Remote):
    def getConcentrationFieldPtVal(self, field_name: str, point: Point3D) -> Any:
        return fields.get(field_name)[tuple(point)]

    def setConcentrationFieldPtVal(self, field_name: str, point: Point3D, value: float) -> None:
        fields.get(field_name)[tuple(point)] = value

    def setDiffusivityFieldPtVal(self, field_name: str, point: Point3D, diffusivity: float) -> None:
        name = f"{field_name}Diff"
        if fields.find(name) is None:
            remote.call(self._path, "initDiffusivityField", field_name)
        fields.get(name)[tuple(point)] = diffusivity

    def initializeFieldUsingEquation(self, field_name: str, formula: str) -> None:
        engine.queue_all_writes()
        engine.ask("waitFor", (*self._path, ("initializeFieldUsingEquation", field_name, formula)))
        fields.get(field_name).forget()
