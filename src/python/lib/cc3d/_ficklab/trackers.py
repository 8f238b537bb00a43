"""CompuCell3D leaves some attributes of cells at 0 unless a plugin tracks them, and its projects are tuned to that."""

from __future__ import annotations

from functools import cache

from . import engine
from .registry import persistent_globals

_INERTIA = "MomentOfInertia LengthConstraint LengthConstraintLocalFlex ConvergentExtension"
_TRACKED_BY = {
    "surface": "SurfaceTracker Surface SurfaceFlex SurfaceLocalFlex SurfaceEnergy",
    "clusterSurface": "ClusterSurfaceTracker ClusterSurface",
    "iXX iXY iXZ iYY iYZ iZZ lX lY lZ ecc": _INERTIA,
    "xCOM yCOM zCOM xCM yCM zCM xCOMPrev yCOMPrev zCOMPrev": f"""CenterOfMass {_INERTIA} CellOrientation Chemotaxis
        Curvature Elasticity ElasticityEnergy ElasticityTracker ExternalPotential FocalPointPlasticity ImplicitMotility
        MitosisSimple Plasticity PlasticityEnergy PlasticityTracker Secretion SecretionLocalFlex Viscosity
        DictyInitializer RandomBlobInitializer SteadyStateDiffusionSolver SteadyStateDiffusionSolver2D Mitosis""",
}
"""The tracker itself, and then the modules that load it."""

_MODULES = {name: modules.split() for names, modules in _TRACKED_BY.items() for name in names.split()}


@cache
def is_left_at_zero(attribute: str) -> bool:
    """Only in a project. A notebook's cells have every attribute, as TypeScript has."""
    if attribute not in _MODULES or not persistent_globals.simulation_file_name:
        return False
    declared: list[str] | None = engine.ask("declaredModules")
    steppables = persistent_globals.steppable_registry.all.values()
    dividing = ["Mitosis" for one in steppables if hasattr(type(one), "mitosisSteppable")]
    if declared is None or {*declared, *dividing} & {*_MODULES[attribute]}:
        return False
    tracker = _MODULES[attribute][0]
    fix = f'for its true value, add <Plugin Name="{tracker}"/> to the XML'
    engine.warn(f"cell.{attribute} reads as 0, as in CompuCell3D, since no plugin tracks it; {fix}", tracker)
    return True
