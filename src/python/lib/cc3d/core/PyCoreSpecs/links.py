"""The plugins that link cells."""

from __future__ import annotations

from ._children import Child, Children
from ._module import Plugin
from ._spec import Spec
from ._values import Number, OtherTag, Table, Text


class LinkConstituentLaw(Spec):
    tags = ("LinkConstituentLaw",)
    formula = Text("Formula")
    variable = Table("Variable", "Name", value="@Value")


class FocalPointPlasticityParameters(Spec):
    tags = ("Parameters", "InternalParameters")
    type1 = Text("@Type1")
    type2 = Text("@Type2")
    lambda_fpp = Number("Lambda")
    activation_energy = Number("ActivationEnergy")
    target_distance = Number("TargetDistance")
    max_distance = Number("MaxDistance")
    max_junctions = Number("MaxNumberOfJunctions", 1)
    neighbor_order = Number("MaxNumberOfJunctions/@NeighborOrder", 1, sparse=True)
    internal = OtherTag("InternalParameters")
    law = Child(LinkConstituentLaw, optional=True, is_argument=True)


class FocalPointPlasticityPlugin(Plugin, name="focal_point_plasticity", titles="FocalPointPlasticity"):
    neighbor_order = Number("NeighborOrder", 1)
    params = Children(FocalPointPlasticityParameters, "type1", "type2")
    params_new, params_append, params_remove = params.methods()
    link = params.index()
    links = params.listing()
    _add = params_append


class CurvatureInternalParameters(Spec):
    tags = ("InternalParameters",)
    type1 = Text("@Type1")
    type2 = Text("@Type2")
    lambda_curve = Number("Lambda")
    activation_energy = Number("ActivationEnergy")


class CurvatureInternalTypeParameters(Spec):
    tags = ("Parameters",)
    cell_type = Text("@TypeName")
    max_junctions = Number("@MaxNumberOfJunctions")
    neighbor_order = Number("@NeighborOrder")


class CurvaturePlugin(Plugin, name="curvature", titles="Curvature"):
    _pairs = Children(CurvatureInternalParameters, "type1", "type2")
    _types = Children(CurvatureInternalTypeParameters, "cell_type", within="InternalTypeSpecificParameters")
    params_internal_new, params_internal_append, params_internal_remove = _pairs.methods()
    params_type_new, params_type_append, params_type_remove = _types.methods()
    internal_param = _pairs.index()
    internal_params = _pairs.listing()
    type_param = _types.index()
    type_params = _types.listing()
