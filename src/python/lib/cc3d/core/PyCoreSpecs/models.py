"""Whole models as lists of specs."""

from __future__ import annotations

import os
from pathlib import Path

from cc3d._ficklab import engine
from cc3d._ficklab.simulator import Simulator, simulator
from cc3d.core.XMLUtils import Element, Xml2Obj

from . import adhesion, constraints, forces, initializers, links, potts, secretion, solvers, trackers
from ._module import Module
from ._spec import Spec
from .errors import SpecImportError

PLUGINS: list[type[Module]] = [
    adhesion.AdhesionFlexPlugin,
    trackers.BoundaryPixelTrackerPlugin,
    potts.CellTypePlugin,
    trackers.CenterOfMassPlugin,
    forces.ChemotaxisPlugin,
    constraints.ConnectivityGlobalPlugin,
    constraints.ConnectivityPlugin,
    adhesion.ContactPlugin,
    links.CurvaturePlugin,
    forces.ExternalPotentialPlugin,
    links.FocalPointPlasticityPlugin,
    constraints.LengthConstraintPlugin,
    trackers.MomentOfInertiaPlugin,
    trackers.NeighborTrackerPlugin,
    trackers.PixelTrackerPlugin,
    secretion.SecretionPlugin,
    constraints.SurfacePlugin,
    constraints.VolumePlugin,
]
STEPPABLES: list[type[Module]] = [trackers.BoxWatcherSteppable, trackers.PIFDumperSteppable]
INITIALIZERS: list[type[Module]] = [
    initializers.BlobInitializer,
    initializers.PIFInitializer,
    initializers.UniformInitializer,
]
PDESOLVERS: list[type[Module]] = [
    solvers.DiffusionSolverFE,
    solvers.KernelDiffusionSolver,
    solvers.ReactionDiffusionSolverFE,
    solvers.SteadyStateDiffusionSolver,
]


class PyCoreSpecsRoot:
    @property
    def xml(self) -> Element:
        return Element("CompuCell3D")

    @staticmethod
    def get_simulator() -> Simulator:
        return simulator


def build_xml(*specs: Spec) -> Element:
    root = PyCoreSpecsRoot().xml
    root.children = [spec.xml for spec in specs]
    return root


def from_xml(_xml: Element) -> list[Module]:
    """The model's modules. As in CompuCell3D, `PottsCore` is not among them."""
    kinds: list[type[Module]] = [potts.Metadata, *PLUGINS, *STEPPABLES, *INITIALIZERS, *PDESOLVERS]
    for element in _xml.getElements("Plugin") + _xml.getElements("Steppable"):
        if not any(kind._is_written_as(element) for kind in kinds):
            title = element.attributes.get("Name") or element.attributes.get("Type")
            engine.warn(f"{title} is left out of the specs, as in CompuCell3D; add it yourself", place=element.origin)
    return [kind.from_xml(_xml) for kind in kinds if any(map(kind._is_written_as, _xml.children))]


def from_file(_fn: str | os.PathLike[str]) -> list[Module]:
    """The same from an XML file, or from that of a project."""
    path = Path(_fn)
    if not path.is_file():
        raise SpecImportError(f"there is no file {path}")
    root = Xml2Obj().Parse(path)
    if path.suffix != ".cc3d":
        return from_xml(root)
    script = root.getFirstElement("XMLScript")
    if script is None:
        raise SpecImportError(f"{path} names no <XMLScript>")
    return from_file(path.parent / script.cdata)
