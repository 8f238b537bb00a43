"""The specs that stand directly in a model."""

from __future__ import annotations

import copy
from typing import Any, ClassVar, TypeVar

from cc3d._ficklab import built_model, engine, plugins
from cc3d.core.XMLUtils import Element, Xml2Obj

from ._spec import Spec
from .errors import SpecImportError

AnyModule = TypeVar("AnyModule", bound="Module")


class Module(Spec):
    name: ClassVar[str]
    """Its name in a steppable's `specs`."""

    _titles: ClassVar[tuple[str, ...]]
    """Its names in CC3DML, the usual one first."""

    _title_attribute: ClassVar[str | None] = None

    def __init_subclass__(cls, name: str | None = None, titles: str = "") -> None:
        super().__init_subclass__()
        if name:
            cls.name, cls._titles = name, tuple(titles.split())
            cls.registered_name = cls._titles[0]

    registered_name: str

    def _title(self) -> str:
        return self._titles[0]

    def _changed(self, name: str) -> None:
        self.registered_name = self._title()

    def generate_header(self) -> Element:
        return Element(self.tags[0], {self._title_attribute: self._title()} if self._title_attribute else {})

    @property
    def xml(self) -> Element:
        element = super().xml
        element.attributes = {**self.generate_header().attributes, **element.attributes}
        return element

    def steer(self) -> None:
        """Puts its changes into effect from the next step. Before the start they count anyway."""
        if engine.is_ready:
            built_model.steer(self.xml)

    def validate(self, *specs: Spec) -> None:
        """Says when the checks are made: only a whole model can be read."""
        engine.warn("validate() checks nothing here; the whole model is checked when the simulation starts")

    @property
    def core(self) -> Any:
        """The running module's object, as a steppable has it."""
        return plugins.find(f"{self.name}_plugin") if self.tags[0] == "Plugin" else None

    def get_plugin(self) -> Any:
        return self.core

    @classmethod
    def _is_written_as(cls, element: Element) -> bool:
        attribute = cls._title_attribute
        return element.name == cls.tags[0] and (not attribute or element.attributes.get(attribute) in cls._titles)

    @classmethod
    def find_xml_by_attr(cls, _xml: Element) -> Element:
        for element in _xml.children:
            if cls._is_written_as(element):
                return element
        raise SpecImportError(f"the model has no {cls.registered_name}")

    @classmethod
    def from_xml(cls: type[AnyModule], _xml: Element) -> AnyModule:
        """Reads it from the root of a model."""
        module = cls._read(copy.deepcopy(cls.find_xml_by_attr(_xml)))
        module.registered_name = module._title()
        return module

    @classmethod
    def from_xml_str(cls: type[AnyModule], _xml: str) -> AnyModule:
        return cls.from_xml(Xml2Obj().ParseString(_xml))


class Plugin(Module):
    tags = ("Plugin",)
    type = "Plugin"
    _title_attribute = "Name"


class Steppable(Module):
    tags = ("Steppable",)
    type = "Steppable"
    _title_attribute = "Type"
