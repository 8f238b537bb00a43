"""The plugins that push cells along."""

from __future__ import annotations

from cc3d.core.XMLUtils import Element

from ._children import Children
from ._module import Plugin
from ._spec import Spec
from ._values import Flag, Number, Text


class ChemotaxisTypeParameters(Spec):
    tags = ("ChemotaxisByType",)
    cell_type = Text("@Type")
    lambda_chemo = Number("@Lambda", 0.0)
    sat_cf = Number("@SaturationCoef", None)
    linear_sat_cf = Number("@SaturationLinearCoef", None, unless="sat_cf")
    towards = Text("@ChemotactTowards", None)


class ChemotaxisParameters(Spec):
    tags = ("ChemicalField",)
    field_name = Text("@Name")
    solver_name = Text("@Source", "")
    type_specs = Children(ChemotaxisTypeParameters, "cell_type")
    params_new, params_append, params_remove = type_specs.methods()
    cell_types = type_specs.listing()
    __getitem__ = type_specs.lookup()
    _add = params_append


class ChemotaxisPlugin(Plugin, name="chemotaxis", titles="Chemotaxis"):
    field_specs = Children(ChemotaxisParameters, "field_name")
    param_new, param_append, param_remove = field_specs.methods()
    fields = field_specs.listing()
    __getitem__ = field_specs.lookup()
    _add = param_append


class ExternalPotentialParameter(Spec):
    tags = ("ExternalPotentialParameters",)
    cell_type = Text("@CellType")
    x = Number("@x", 0.0)
    y = Number("@y", 0.0)
    z = Number("@z", 0.0)


class ExternalPotentialPlugin(Plugin, name="external_potential", titles="ExternalPotential"):
    lambda_x = Number("Lambda/@x", None)
    lambda_y = Number("Lambda/@y", None)
    lambda_z = Number("Lambda/@z", None)
    com_based = Flag("Algorithm", "CenterOfMassBased")
    params = Children(ExternalPotentialParameter, "cell_type")
    param_new, param_append, param_remove = params.methods()
    cell_type = params.index()
    cell_types = params.listing()

    @property
    def xml(self) -> Element:
        element = super().xml
        for force in element.getElements("Lambda"):
            force.attributes = {**dict.fromkeys("xyz", "0.0"), **force.attributes}
        return element
