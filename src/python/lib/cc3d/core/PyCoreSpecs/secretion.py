"""Secretion, in the plugin and in solvers."""

from __future__ import annotations

from cc3d.core.XMLUtils import Element

from ._children import Children
from ._module import Plugin
from ._spec import Spec
from ._values import Flag, Number, OtherTag, Text
from .errors import SpecValueError


class SecretionParameters(Spec):
    tags = ("Secretion", "ConstantConcentration", "SecretionOnContact")
    cell_type = Text("@Type")
    value = Number("")
    constant = OtherTag("ConstantConcentration")
    contact_type = Text("@SecreteOnContactWith", None)

    def _changed(self, name: str) -> None:
        if name == "constant" and self.constant:
            self.contact_type = None
        elif name == "contact_type" and self.contact_type is not None:
            self.constant = False

    @property
    def xml(self) -> Element:
        element = super().xml
        if self.contact_type is not None:
            if self.constant:
                raise SpecValueError(f"the secretion of {self.cell_type} has constant and contact_type; give only one")
            element.name = "SecretionOnContact"
        return element


class SecretionField(Spec):
    tags = ("Field",)
    field_name = Text("@Name")
    frequency = Number("@ExtraTimesPerMC", 1, sparse=True)
    params = Children(SecretionParameters, "cell_type", "contact_type")
    params_new, params_append, params_remove = params.methods()
    _add = params_append


class SecretionPlugin(Plugin, name="secretion", titles="Secretion"):
    pixel_tracker = Flag("DisablePixelTracker", negated=True)
    boundary_pixel_tracker = Flag("DisableBoundaryPixelTracker", negated=True)
    field_specs = Children(SecretionField, "field_name")
    field_new, field_append, field_remove = field_specs.methods()
    fields = field_specs.index()
    field_names = field_specs.listing()
    _add = field_append


class SolverSecretionData(Spec):
    tags = ("SecretionData",)
    params = Children(SecretionParameters, "cell_type", "contact_type")
    params_new, params_append, params_remove = params.methods()
    _add = params_append
