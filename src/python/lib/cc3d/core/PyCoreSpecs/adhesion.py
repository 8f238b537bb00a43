"""The energies of contact between cells."""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

from ._children import Children, Index, NotSpecified
from ._module import Plugin
from ._spec import Spec
from ._values import Flag, NameList, Number, Table, Text


class ContactEnergyParameter(Spec):
    tags = ("Energy",)
    type_1 = Text("@Type1")
    type_2 = Text("@Type2")
    energy = Number("")


class ContactPlugin(Plugin, name="contact", titles="Contact"):
    energies = Children(ContactEnergyParameter, "type_1", "type_2")
    neighbor_order = Number("NeighborOrder", 1, unless="depth")
    depth = Number("Depth", None)
    weight_energy_by_distance = Flag("WeightEnergyByDistance")
    param_new, param_append, _remove = energies.methods()
    _pairs = energies.listing()
    __getitem__ = energies.lookup()
    _add = param_append

    def types_specified(self, _type_name: str) -> list[str]:
        """The types with which this one has an energy."""
        return [b if a == _type_name else a for a, b in self._pairs if _type_name in (a, b)]

    def param_remove(self, type_1: str, type_2: str) -> None:
        self._remove(*((type_2, type_1) if (type_2, type_1) in self._pairs else (type_1, type_2)))


class ContactLocalFlexPlugin(ContactPlugin, name="contact_local_flex", titles="ContactLocalFlex"):
    pass


class ContactInternalPlugin(ContactPlugin, name="contact_internal", titles="ContactInternal"):
    pass


class AdhesionFlexBindingFormula(Spec):
    tags = ("BindingFormula",)
    formula_name = Text("@Name", "Binary")
    formula = Text("Formula", "min(Molecule1,Molecule2)")
    interactions = Table("Variables/AdhesionInteractionMatrix/BindingParameter", "Molecule1", "Molecule2")

    def __getitem__(self, item: str) -> Any:
        return self.interactions.setdefault(item, {})

    def param_set(self, _mol1: str, _mol2: str, _val: float) -> None:
        self[_mol1][_mol2] = _val

    def param_remove(self, _mol1: str, _mol2: str) -> None:
        if self[_mol1].pop(_mol2, None) is None:
            raise NotSpecified(f"the formula has no entry for {_mol1!r} and {_mol2!r}")


class AdhesionFlexMoleculeDensity(Spec):
    tags = ("AdhesionMoleculeDensity",)
    molecule = Text("@Molecule")
    cell_type = Text("@CellType")
    density = Number("@Density")


class AdhesionFlexPlugin(Plugin, name="adhesion_flex", titles="AdhesionFlex"):
    molecules = NameList("AdhesionMolecule", "Molecule")
    densities = Children(AdhesionFlexMoleculeDensity, "molecule", "cell_type")
    binding_formulas = Children(AdhesionFlexBindingFormula, "formula_name")
    neighbor_order = Number("NeighborOrder", 1)
    _, _append_density, density_remove = densities.methods()
    formula_new, formula_append, formula_remove = binding_formulas.methods()
    formula = binding_formulas.index()
    formulas = binding_formulas.listing()

    @property
    def density(self) -> SimpleNamespace:
        """`density.molecule[m][t]` and `density.cell_type[t][m]`."""
        return SimpleNamespace(
            molecule=Index(self.densities, "molecule", "cell_type"),
            cell_type=Index(self.densities, "cell_type", "molecule"),
        )

    def density_new(self, molecule: str, cell_type: str, density: float) -> AdhesionFlexMoleculeDensity:
        entry = AdhesionFlexMoleculeDensity(molecule, cell_type, density)
        self.density_append(entry)
        return entry

    def density_append(self, _dens: AdhesionFlexMoleculeDensity) -> None:
        """Replaces an earlier density, and declares the molecule if it is new."""
        if _dens.molecule not in self.molecules:
            self.molecule_append(_dens.molecule)
        if _dens.cell_type in self.density.molecule.get(_dens.molecule, {}):
            self.density_remove(_dens.molecule, _dens.cell_type)
        self._append_density(_dens)

    def molecule_append(self, _name: str) -> None:
        self.molecules = [*self.molecules, _name]

    def molecule_remove(self, _name: str) -> None:
        if _name not in self.molecules:
            raise NotSpecified(f"AdhesionFlexPlugin has no molecule {_name!r}")
        self.molecules.remove(_name)
        self.densities = [entry for entry in self.densities if entry.molecule != _name]
        for formula in self.binding_formulas:
            for table in [formula.interactions, *formula.interactions.values()]:
                table.pop(_name, None)
