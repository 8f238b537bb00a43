"""The model that a main script builds, and the XML of the one that is running."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from cc3d.core.XMLUtils import Element

from . import engine, places
from .channel import Message
from .places import Place
from .registry import persistent_globals

if TYPE_CHECKING:
    from cc3d.core.PyCoreSpecs._module import Module

_root: Element | None = None
_file: Message | None = None
_running: Element | None = None


def use_elements(root: Element) -> None:
    global _root
    if not isinstance(root, Element):
        raise TypeError(f"the model must be an ElementCC3D, not {root!r}")
    _refuse_if_late()
    _root = root


def use_file(path: str) -> None:
    global _file
    _refuse_if_late()
    _file = {"path": str(path), "namedAt": places.here()}


def add_spec(spec: Module) -> None:
    _refuse_if_late()
    if spec.name in persistent_globals.core_specs:
        raise ValueError(f"a {type(spec).__name__} is registered already; change that one")
    persistent_globals.core_specs[spec.name] = spec


def _refuse_if_late() -> None:
    if engine.is_ready:
        raise RuntimeError("the model has been read already; build it in the main script, before the simulation starts")


def description() -> Message | None:
    """What the engine is to read in place of the project's XML, if anything."""
    specs = [*persistent_globals.core_specs.values()]
    if specs and _root:
        raise ValueError("the script gives a model both as elements and as specs; add each spec's xml to the elements")
    if specs:
        root = Element("CompuCell3D")
        root.children = [spec.xml for spec in specs]
        root.origin = root.children[0].origin
        return {"root": _packed(root)}
    return {"root": _packed(_root)} if _root else _file


class Specs:
    """A steppable's `specs`: each registered one by its name, and None for any other."""

    @property
    def spec_names(self) -> list[str]:
        return list(persistent_globals.core_specs)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return persistent_globals.core_specs.get(name)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"specs.{name} cannot be replaced; change its members, and call its steer()")


def section(tag: str, title: str = "") -> Element | None:
    """`<Potts>`, a plugin or a steppable of the running model. Edits to it count once it is given to `steer`."""
    heading = {"Name" if tag == "Plugin" else "Type": title} if title else None
    return _running_root().getFirstElement(tag, heading)


def trail_to(element_id: str, start: Element | None = None) -> list[Element]:
    """From a section of the running model down to the element with this id."""
    for child in (start or _running_root()).children:
        if child.attributes.get("id") == element_id:
            return [child]
        if trail := trail_to(element_id, child):
            return [child, *trail]
    return []


def _running_root() -> Element:
    global _running
    _running = _running or _unpacked(engine.ask("modelXml"))
    return _running


def steer(section: Element) -> None:
    engine.tell("replaceSection", _packed(section))


def _packed(element: Element) -> list[object]:
    children = [_packed(child) for child in element.children if not child.is_commented_out]
    return [element.name, [*element.attributes.items()], element.cdata, element.origin, children]


def _unpacked(packed: list[Any]) -> Element:
    name, attributes, text, origin, children = packed
    element = Element(name, dict(attributes), text)
    element.origin, element.children = Place(*origin), [_unpacked(child) for child in children]
    return element
