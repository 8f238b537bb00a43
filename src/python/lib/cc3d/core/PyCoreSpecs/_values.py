"""The parts of a spec that hold plain values."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from cc3d.core.XMLUtils import Element
from cc3d.cpp.CompuCell import Point3D

from ._paths import drop, find, peek, put, reach, take_all
from ._spec import REQUIRED, Part, Spec


def to_number(text: str) -> int | float | str:
    """Text that is no number is left for the reader of CC3DML to report."""
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text


class Text(Part):
    """
    A value at a path, or on reading at the path `also`. It is not written if it is None or empty, if it is `sparse`
    and has its default, or while the part `unless` has a value.
    """

    def __init__(
        self,
        path: str,
        default: Any = REQUIRED,
        *,
        also: str | None = None,
        sparse: bool = False,
        unless: str | None = None,
        is_argument: bool = True,
    ) -> None:
        super().__init__(default)
        self.path, self.also, self.sparse, self.unless, self.is_argument = path, also, sparse, unless, is_argument

    def parse(self, text: str) -> Any:
        return text

    def spell(self, value: Any) -> str:
        return str(value)

    def write(self, spec: Spec, element: Element) -> None:
        value = spec.spec_dict[self.name]
        if value is None or not self.spell(value) or spec._is_unstated(self.name):
            return
        if (self.sparse and value == self.default) or (self.unless and spec.spec_dict[self.unless] is not None):
            return
        put(element, self.path, self.spell(value), spec._origin_of(self.name))

    def read(self, spec: Spec, element: Element) -> None:
        for path in [self.path] if self.also is None else [self.path, self.also]:
            holder, text = find(element, path), peek(element, path)
            if holder and text:
                spec._store(self.name, self.parse(text), holder.origin)
                drop(element, path)
                return


class Number(Text):
    def parse(self, text: str) -> Any:
        return to_number(text)


class Names(Text):
    """A list, written with commas."""

    def accept(self, value: Any) -> Any:
        return [value] if isinstance(value, str) else list(value or [])

    def parse(self, text: str) -> Any:
        return [name.strip() for name in text.split(",")]

    def spell(self, value: Any) -> str:
        return ",".join(value)


class Flag(Part):
    """True where the path is there, and has this text if one is given. A `negated` flag is true where it is not."""

    def __init__(self, path: str, text: str = "", *, negated: bool = False, is_argument: bool = True) -> None:
        super().__init__(negated)
        self.path, self.text, self.is_argument = path, text, is_argument

    def write(self, spec: Spec, element: Element) -> None:
        if bool(spec.spec_dict[self.name]) != self.default:
            put(element, self.path, self.text, spec._origin_of(self.name))

    def read(self, spec: Spec, element: Element) -> None:
        text = peek(element, self.path)
        if text is not None and self.text.lower() in ("", text.lower()):
            spec._store(self.name, not self.default)
            drop(element, self.path)


class OtherTag(Part):
    """True where the element has this tag in place of its usual one."""

    def __init__(self, tag: str) -> None:
        super().__init__(False)
        self.tag = tag

    def write(self, spec: Spec, element: Element) -> None:
        element.name = self.tag if spec.spec_dict[self.name] else spec.tags[0]

    def read(self, spec: Spec, element: Element) -> None:
        spec._store(self.name, element.name == self.tag)


class Point(Part):
    def __init__(self, tag: str, default: Any = REQUIRED) -> None:
        super().__init__(default)
        self.tag = tag

    def initial(self) -> Any:
        return self.accept(self.default)

    def accept(self, value: Any) -> Any:
        return value if isinstance(value, Point3D) else Point3D(*value)

    def write(self, spec: Spec, element: Element) -> None:
        for axis in "xyz":
            put(element, f"{self.tag}/@{axis}", getattr(spec.spec_dict[self.name], axis), spec._origin_of(self.name))

    def read(self, spec: Spec, element: Element) -> None:
        for point in take_all(element, "", (self.tag,)):
            coordinates = [to_number(point.attributes.get(axis, "0")) for axis in "xyz"]
            spec._store(self.name, self.accept(coordinates), point.origin)


class NameList(Part):
    """A list, written as an element for each name."""

    is_argument = False

    def __init__(self, tag: str, attribute: str) -> None:
        super().__init__([])
        self.tag, self.attribute = tag, attribute

    def write(self, spec: Spec, element: Element) -> None:
        for name in spec.spec_dict[self.name]:
            element.ElementCC3D(self.tag, {self.attribute: name}).origin = spec._origin_of(self.name)

    def read(self, spec: Spec, element: Element) -> None:
        spec._store(self.name, [row.getAttribute(self.attribute) for row in take_all(element, "", (self.tag,))])


class Table(Part):
    """A dict of numbers, nested once for each key. It is written as rows, whose attributes are the keys."""

    is_argument = False

    def __init__(self, path: str, *keys: str, value: str = "") -> None:
        super().__init__({})
        self.holder, _, self.tag = path.rpartition("/")
        self.keys, self.value = keys, value

    def write(self, spec: Spec, element: Element) -> None:
        origin = spec._origin_of(self.name)
        for keys, value in _rows(spec.spec_dict[self.name]):
            row = reach(element, self.holder, origin).ElementCC3D(self.tag, dict(zip(self.keys, keys)))
            row.origin = origin
            put(row, self.value, value, origin)

    def read(self, spec: Spec, element: Element) -> None:
        for row in take_all(element, self.holder, (self.tag,)):
            *outer, last = (row.getAttribute(key) for key in self.keys)
            table = spec.spec_dict[self.name]
            for key in outer:
                table = table.setdefault(key, {})
            table[last] = to_number(peek(row, self.value) or "")


def _rows(table: Mapping[str, Any], outer: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _rows(value, (*outer, key))
        else:
            yield (*outer, key), value
