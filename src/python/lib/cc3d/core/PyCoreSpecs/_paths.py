"""Paths within an element: `Steps`, `Dimensions/@x`, `@Name`, and the empty path for its own text."""

from __future__ import annotations

from cc3d._ficklab.places import Place
from cc3d.core.XMLUtils import Element


def reach(element: Element, path: str, origin: Place) -> Element:
    """The element that a path leads to, made if it is missing."""
    for name in _tags(path):
        child = element.getFirstElement(name)
        if child is None:
            child = element.ElementCC3D(name)
            child.origin = origin
        element = child
    return element


def put(element: Element, path: str, text: object, origin: Place) -> None:
    holder = reach(element, path, origin)
    if "@" in path:
        holder.attributes[path.partition("@")[2]] = str(text)
    else:
        holder.cdata = str(text)


def find(element: Element, path: str) -> Element | None:
    for name in _tags(path):
        child = element.getFirstElement(name)
        if child is None:
            return None
        element = child
    return element


def peek(element: Element, path: str) -> str | None:
    holder = find(element, path)
    if holder is None:
        return None
    return holder.attributes.get(path.partition("@")[2]) if "@" in path else holder.cdata


def drop(element: Element, path: str) -> None:
    """Removes the text or attribute at a path, and the elements on the way that then hold nothing."""
    name, _, rest = path.partition("/")
    if name.startswith("@"):
        element.attributes.pop(name[1:], None)
    elif not name:
        element.cdata = ""
    elif child := element.getFirstElement(name):
        drop(child, rest)
        if not (child.children or child.attributes or child.cdata):
            element.children.remove(child)


def take_all(element: Element, path: str, tags: tuple[str, ...]) -> list[Element]:
    """Removes the elements with these tags from the one at a path, and returns them."""
    holder = find(element, path)
    if holder is None:
        return []
    taken = [child for child in holder.children if child.name in tags]
    holder.children = [child for child in holder.children if child.name not in tags]
    drop(element, path)
    return taken


def _tags(path: str) -> list[str]:
    return [name for name in path.split("/") if name and not name.startswith("@")]
