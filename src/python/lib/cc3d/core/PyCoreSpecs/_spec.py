"""A spec is an element of CC3DML with named parts. Its class declares them, in the order of its arguments."""

from __future__ import annotations

import copy
from typing import Any, ClassVar, TypeVar

from cc3d._ficklab import engine
from cc3d._ficklab.places import Place
from cc3d.core.XMLUtils import Element, caller

REQUIRED: Any = object()
AnySpec = TypeVar("AnySpec", bound="Spec")


class Part:
    """One member of a spec, which knows how it is written as XML and read from it."""

    is_argument = True

    def __init__(self, default: Any = REQUIRED) -> None:
        self.default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, spec: Spec | None, owner: type) -> Any:
        return self if spec is None else spec.spec_dict[self.name]

    def __set__(self, spec: Spec, value: Any) -> None:
        spec._store(self.name, self.accept(value))
        spec._changed(self.name)

    def initial(self) -> Any:
        return copy.copy(self.default)

    def accept(self, value: Any) -> Any:
        """The form in which a user's value is kept."""
        return value

    def write(self, spec: Spec, element: Element) -> None:
        raise NotImplementedError

    def read(self, spec: Spec, element: Element) -> None:
        """Takes its value out of the element."""
        raise NotImplementedError


class Spec:
    tags: ClassVar[tuple[str, ...]]
    """The tag that is written, then any others that are read."""

    _parts: ClassVar[dict[str, Part]] = {}

    spec_dict: dict[str, Any]

    def __init_subclass__(cls) -> None:
        cls._parts = {**cls._parts, **{name: part for name, part in vars(cls).items() if isinstance(part, Part)}}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._clear(Element(self.tags[0]))
        title = f"{type(self).__name__}()"
        names = [name for name, part in self._parts.items() if part.is_argument]
        given = dict(zip(names, args))
        for keyword, value in kwargs.items():
            name = "value" if keyword == "_val" else keyword.lstrip("_")
            if name not in names or name in given:
                fault = "two values for" if name in given else "an unknown argument"
                raise TypeError(f"{title} got {fault} {keyword}; it takes {', '.join(names) or 'none by name'}")
            given[name] = value
        for name in names:
            if name in given:
                self._store(name, self._parts[name].accept(given[name]))
            elif self._parts[name].default is REQUIRED:
                raise TypeError(f"{title} needs the argument {name}")
        for extra in args[len(names) :]:
            self._add(extra)

    def __setattr__(self, name: str, value: object) -> None:
        if not (name.startswith("_") or name == "spec_dict" or hasattr(type(self), name)):
            known = ", ".join(part for part in self._parts if not part.startswith("_")) or "none"
            engine.warn(f"{type(self).__name__} has no setting {name}, so this has no effect; it has {known}")
        super().__setattr__(name, value)

    def _clear(self, base: Element) -> None:
        self._base = base
        self._origins: dict[str, Place] = {}
        self._is_from_xml = False
        self.spec_dict = {
            name: None if part.default is REQUIRED else part.initial() for name, part in self._parts.items()
        }

    def _store(self, name: str, value: Any, origin: Place | None = None) -> None:
        self.spec_dict[name] = value
        self._origins[name] = origin or caller()

    def _origin_of(self, name: str) -> Place:
        return self._origins.get(name, self._base.origin)

    def _is_unstated(self, name: str) -> bool:
        """A file that leaves a setting out means CC3DML's default, which is not always that of the spec."""
        return self._is_from_xml and name not in self._origins

    def _changed(self, name: str) -> None:
        """Called after the user has set a part."""

    def _add(self, extra: Any) -> None:
        """Takes an argument beyond the named ones."""
        raise TypeError(f"{type(self).__name__}() got an argument too many: {extra!r}")

    @property
    def xml(self) -> Element:
        element = copy.deepcopy(self._base)
        for part in self._parts.values():
            part.write(self, element)
        return element

    @classmethod
    def _read(cls: type[AnySpec], element: Element) -> AnySpec:
        """What no part takes out of the element stays in it, and is written back."""
        spec = cls.__new__(cls)
        spec._clear(element)
        spec._is_from_xml = True
        for part in cls._parts.values():
            part.read(spec, element)
        return spec
