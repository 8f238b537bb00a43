"""The conditions at the walls of a field."""

from __future__ import annotations

from typing import Any

from cc3d._ficklab import engine
from cc3d._ficklab.registry import persistent_globals
from cc3d.core.XMLUtils import Element

from ._spec import Part, Spec
from ._values import to_number
from .errors import SpecValueCheckError

BOUNDARYTYPESPDE = ["Value", "Flux", "Periodic"]
PDEBOUNDARYVALUE, PDEBOUNDARYFLUX, PDEBOUNDARYPERIODIC = BOUNDARYTYPESPDE

_TAGS = dict(zip(BOUNDARYTYPESPDE, ["ConstantValue", "ConstantDerivative", "Periodic"]))
_KINDS = {tag: kind for kind, tag in _TAGS.items()}


def _is_flat(axis: str) -> bool:
    """Such an axis has no walls, and the reader would warn of ones that the script never gave."""
    potts = persistent_globals.core_specs.get("potts")
    return potts is not None and getattr(potts, f"dim_{axis.lower()}") == 1


class _WallValue(Part):
    """It is written and read with the kind of its wall."""

    def __init__(self) -> None:
        super().__init__(0.0)

    def write(self, spec: Spec, element: Element) -> None:
        pass

    def read(self, spec: Spec, element: Element) -> None:
        pass


class _WallKind(Part):
    def __init__(self) -> None:
        super().__init__(PDEBOUNDARYVALUE)

    def __set_name__(self, owner: type, name: str) -> None:
        self.name, self.value_name = name, name.replace("type", "val")
        axis, side, _ = name.split("_")
        self.plane, self.position = {"Axis": axis.upper()}, {"PlanePosition": side.capitalize()}

    def accept(self, value: Any) -> Any:
        if value not in _TAGS:
            raise SpecValueCheckError(
                f"{self.name} must be one of {BOUNDARYTYPESPDE}, not {value!r}", names=[self.name]
            )
        return value

    def write(self, spec: Spec, element: Element) -> None:
        is_default = spec._origins.keys().isdisjoint([self.name, self.value_name])
        if is_default and (spec._is_from_xml or _is_flat(self.plane["Axis"])):
            return
        kind = spec.spec_dict[self.name]
        plane = element.getFirstElement("Plane", self.plane) or element.ElementCC3D("Plane", self.plane)
        plane.origin = spec._origins.get(self.value_name) or spec._origin_of(self.name)
        if kind != PDEBOUNDARYPERIODIC:
            plane.ElementCC3D(_TAGS[kind], {**self.position, "Value": spec.spec_dict[self.value_name]})
        elif not plane.findElement("Periodic"):
            plane.ElementCC3D("Periodic")
        plane.children[-1].origin = plane.origin
        if len({wall.name for wall in plane.children}) > 1:
            engine.warn(
                f"the two walls in {self.name[0]} differ in type, as the script says, but CompuCell3D 4.8 gives both "
                "that of the upper wall; do likewise if you need CompuCell3D's numbers",
                place=plane.origin,
            )

    def read(self, spec: Spec, element: Element) -> None:
        plane = element.getFirstElement("Plane", self.plane)
        if plane is None:
            return
        if periodic := plane.getFirstElement("Periodic"):
            spec._store(self.name, PDEBOUNDARYPERIODIC, periodic.origin)
            if self.position["PlanePosition"] == "Max":
                plane.children = [wall for wall in plane.children if wall.name != "Periodic"]
        elif (wall := plane.getFirstElement("", self.position)) and wall.name in _KINDS:
            spec._store(self.name, _KINDS[wall.name], wall.origin)
            spec._store(self.value_name, to_number(wall.attributes.get("Value", "")), wall.origin)
            plane.children.remove(wall)


class PDEBoundaryConditions(Spec):
    tags = ("BoundaryConditions",)
    x_min_type, x_min_val, x_max_type, x_max_val = _WallKind(), _WallValue(), _WallKind(), _WallValue()
    y_min_type, y_min_val, y_max_type, y_max_val = _WallKind(), _WallValue(), _WallKind(), _WallValue()
    z_min_type, z_min_val, z_max_type, z_max_val = _WallKind(), _WallValue(), _WallKind(), _WallValue()

    def _changed(self, name: str) -> None:
        """Opposite walls become periodic together, and stop being so together."""
        opposite = name.replace("min", "max") if "min" in name else name.replace("max", "min")
        if PDEBOUNDARYPERIODIC in (self.spec_dict[name], self.spec_dict[opposite]):
            self._store(opposite, self.spec_dict[name])


class KernelDiffusionSolverBoundaryConditions(PDEBoundaryConditions):
    """The solver is periodic, so they are written only once a script changes them, for the reader to judge."""

    def __init__(self) -> None:
        super().__init__(*[PDEBOUNDARYPERIODIC, 0.0] * 6)

    @property
    def xml(self) -> Element:
        is_periodic = all(
            value == PDEBOUNDARYPERIODIC or self._is_unstated(name)
            for name, value in self.spec_dict.items()
            if name.endswith("type")
        )
        return Element(self.tags[0]) if is_periodic else super().xml
