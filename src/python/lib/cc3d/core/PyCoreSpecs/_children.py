"""The parts of a spec that hold other specs."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from cc3d.core.XMLUtils import Element

from ._paths import reach, take_all
from ._spec import Part, Spec
from .errors import SpecValueError

Method = Callable[..., Any]


class Child(Part):
    """One spec, which is there from the start unless it is `optional`."""

    def __init__(self, kind: type[Spec], *, optional: bool = False, is_argument: bool = False) -> None:
        super().__init__(None)
        self.kind, self.optional, self.is_argument = kind, optional, is_argument

    def initial(self) -> Any:
        return None if self.optional else self.kind()

    def write(self, spec: Spec, element: Element) -> None:
        child: Spec | None = spec.spec_dict[self.name]
        if child and ((written := child.xml).children or written.attributes):
            element.add_child(written)

    def read(self, spec: Spec, element: Element) -> None:
        found = element.getFirstElement(self.kind.tags[0])
        if found:
            element.children.remove(found)
        if found or not self.optional:
            spec._store(self.name, self.kind._read(found or Element(self.kind.tags[0])))


class NotSpecified(SpecValueError, KeyError):
    """Scripts catch either of the two, depending on the spec."""

    __str__ = Exception.__str__


class Index(Mapping[Any, Any]):
    """Specs by the values of their keys: `index[a]`, or with two keys `index[a][b]`."""

    def __init__(self, specs: Sequence[Spec], *keys: str) -> None:
        self.specs, self.key, self.inner = specs, keys[0], keys[1:]

    def __getitem__(self, item: Any) -> Any:
        found = [spec for spec in self.specs if getattr(spec, self.key) == item]
        if not found:
            raise NotSpecified(f"nothing is specified for {item!r}, only for {list(self)}")
        return Index(found, *self.inner) if self.inner else found[0]

    def __iter__(self) -> Iterator[Any]:
        return iter(dict.fromkeys(getattr(spec, self.key) for spec in self.specs))

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Children(Part):
    """A list of specs, told apart by the parts `keys`. A class takes the methods that it offers from here."""

    is_argument = False

    def __init__(self, kind: type[Spec], *keys: str, within: str = "") -> None:
        super().__init__([])
        self.kind, self.keys, self.within = kind, keys, within

    def write(self, spec: Spec, element: Element) -> None:
        for child in spec.spec_dict[self.name]:
            reach(element, self.within, spec._base.origin).add_child(child.xml)

    def read(self, spec: Spec, element: Element) -> None:
        spec._store(self.name, [self.kind._read(child) for child in take_all(element, self.within, self.kind.tags)])

    def key_of(self, child: Spec) -> tuple[Any, ...]:
        return tuple(getattr(child, key) for key in self.keys)

    def append(self, spec: Spec, child: Spec) -> None:
        if not isinstance(child, self.kind):
            raise SpecValueError(f"{type(spec).__name__} takes a {self.kind.__name__} here, not {child!r}")
        if self.keys and self.key_of(child) in map(self.key_of, spec.spec_dict[self.name]):
            named = " and ".join(repr(key) for key in self.key_of(child) if key is not None)
            raise SpecValueError(f"{type(spec).__name__} already has an entry for {named}; change or remove that one")
        spec.spec_dict[self.name].append(child)

    def remove(self, spec: Spec, *key: Any) -> None:
        children = spec.spec_dict[self.name]
        wanted = (*key, *[None] * (len(self.keys) - len(key)))
        if wanted not in map(self.key_of, children):
            raise NotSpecified(f"{type(spec).__name__} has no entry for {' and '.join(map(repr, key))}")
        children[:] = [child for child in children if self.key_of(child) != wanted]

    def methods(self) -> tuple[Method, Method, Method]:
        """`new`, `append` and `remove`."""

        def new(spec: Spec, /, *args: Any, **kwargs: Any) -> Spec:
            child = self.kind(*args, **kwargs)
            self.append(spec, child)
            return child

        def append(spec: Spec, /, *args: Spec, **kwargs: Spec) -> None:
            [child] = [*args, *kwargs.values()]
            self.append(spec, child)

        def remove(spec: Spec, /, *args: Any, **kwargs: Any) -> None:
            # CompuCell3D spells one key as type_1, type1 and _type1.
            named = {keyword.replace("_", ""): value for keyword, value in kwargs.items()}
            self.remove(spec, *args, *(named.get(key.replace("_", "")) for key in self.keys[len(args) :]))

        return new, append, remove

    def index(self) -> Any:
        """A property with the children by their keys."""
        return property(lambda spec: Index(spec.spec_dict[self.name], *self.keys))

    def lookup(self) -> Method:
        """The same as a `__getitem__`."""
        return lambda spec, item: Index(spec.spec_dict[self.name], *self.keys)[item]

    def listing(self) -> Any:
        """A property with the key of each child, or its pair of keys."""
        return property(
            lambda spec: [key if len(key) > 1 else key[0] for key in map(self.key_of, spec.spec_dict[self.name])]
        )
