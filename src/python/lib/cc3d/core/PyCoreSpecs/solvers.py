"""The solvers and their fields."""

from __future__ import annotations

from typing import Any

from cc3d.core.XMLUtils import Element

from ._children import Child, Children
from ._module import Steppable
from ._paths import put
from ._spec import Spec
from ._values import Flag, Number, Table, Text
from .boundaries import KernelDiffusionSolverBoundaryConditions, PDEBoundaryConditions
from .secretion import SolverSecretionData


class _DiffusionData(Spec):
    """It has the settings of all solvers. The reader says which of them a solver does not use."""

    tags = ("DiffusionData",)
    field_name = Text("FieldName", None)
    diff_global = Number("GlobalDiffusionConstant", 0.0, also="DiffusionConstant")
    decay_global = Number("GlobalDecayConstant", 0.0, also="DecayConstant")
    diff_types = Table("DiffusionCoefficient", "CellType")
    decay_types = Table("DecayCoefficient", "CellType")
    init_expression = Text("InitialConcentrationExpression", "")
    init_filename = Text("ConcentrationFileName", "")
    additional_term = Text("AdditionalTerm", "")


class _Field(Spec):
    tags = ("DiffusionField",)
    field_name = Text("@Name", also="DiffusionData/FieldName")
    diff_data = Child(_DiffusionData)
    secr_data = Child(SolverSecretionData)
    bcs = Child(PDEBoundaryConditions)

    def __init__(self, field_name: str) -> None:
        super().__init__(field_name)
        self.diff_data.field_name = field_name

    def secretion_data_new(self, *args: Any, **kwargs: Any) -> Any:
        return self.secr_data.params_new(*args, **kwargs)

    def secretion_data_remove(self, *args: Any, **kwargs: Any) -> None:
        self.secr_data.params_remove(*args, **kwargs)

    @property
    def xml(self) -> Element:
        element = super().xml
        put(element, "DiffusionData/FieldName", self.field_name, self._origin_of("field_name"))
        return element


class KernelDiffusionSolverField(_Field):
    bcs = Child(KernelDiffusionSolverBoundaryConditions)
    kernel = Number("Kernel", 1, sparse=True, is_argument=False)
    cgfactor = Number("CoarseGrainFactor", 1, sparse=True, is_argument=False)


class SteadyStateDiffusionSolverField(_Field):
    pymanage = Flag("ManageSecretionInPython", is_argument=False)


class PDESolver(Steppable):
    _fields = Children(_Field, "field_name")
    fields = _fields.index()
    field_names = _fields.listing()
    fluc_comp = Flag("FluctuationCompensator", is_argument=False)
    _, _append_field, field_remove = _fields.methods()

    def field_new(self, _field_name: str) -> Any:
        field = type(self)._fields.kind(_field_name)
        self._append_field(field)
        return field


class DiffusionSolverFE(PDESolver, name="diffusion_solver_fe", titles="DiffusionSolverFE DiffusionSolverFE_OpenCL"):
    gpu = Flag("@Type", "DiffusionSolverFE_OpenCL", is_argument=False)

    def _title(self) -> str:
        return self._titles[bool(self.gpu)]


class ReactionDiffusionSolverFE(PDESolver, name="reaction_diffusion_solver_fe", titles="ReactionDiffusionSolverFE"):
    autoscale = Flag("AutoscaleDiffusion", is_argument=False)


class KernelDiffusionSolver(PDESolver, name="kernel_diffusion_solver", titles="KernelDiffusionSolver"):
    _fields = Children(KernelDiffusionSolverField, "field_name")


class SteadyStateDiffusionSolver(
    PDESolver, name="steady_state_diffusion_solver", titles="SteadyStateDiffusionSolver2D SteadyStateDiffusionSolver"
):
    _fields = Children(SteadyStateDiffusionSolverField, "field_name")
    three_d = Flag("@Type", "SteadyStateDiffusionSolver", is_argument=False)

    def _title(self) -> str:
        return self._titles[bool(self.three_d)]


DiffusionSolverFEField = ReactionDiffusionSolverFEField = _Field
DiffusionSolverFEDiffusionData = ReactionDiffusionSolverFEDiffusionData = _DiffusionData
KernelDiffusionSolverDiffusionData = SteadyStateDiffusionSolverDiffusionData = _DiffusionData
DiffusionSolverFESecretionData = ReactionDiffusionSolverFESecretionData = SolverSecretionData
KernelDiffusionSolverSecretionData = SteadyStateDiffusionSolverSecretionData = SolverSecretionData
