"""Every field, by name."""

from __future__ import annotations

from typing import Any, Union

from . import engine
from .cell_field import CellField
from .channel import Message
from .concentration import ConcentrationField
from .extra_fields import ArrayField, CellLevelField

AnyField = Union[ConcentrationField, ArrayField, CellLevelField]

solved: dict[str, ConcentrationField] = {}
extra: dict[str, ArrayField | CellLevelField] = {}

_MAKERS = {
    "scalar": "createScalarFieldPy",
    "vector": "createVectorFieldPy",
    "cellScalar": "createScalarFieldCellLevelPy",
    "cellVector": "createVectorFieldCellLevelPy",
}


def find(name: str) -> AnyField | None:
    known: AnyField | None = solved.get(name) or extra.get(name)
    if known is not None:
        return known
    kind = engine.ask("kindOfField", name)
    if kind == "solved":
        return solved.setdefault(name, ConcentrationField(name))
    return extra.setdefault(name, _extra_field(kind, name)) if kind else None


def get(name: str) -> Any:
    field = find(name)
    if field is None:
        raise KeyError(engine.ask("unknownField", name))
    return field


def create(kind: str, given_name: str, **storage: Any) -> Any:
    name = given_name.replace(" ", "_")
    engine.tell("get", [[_MAKERS[kind], name]])
    extra[name] = _extra_field(kind, name, **storage)
    return extra[name]


def _extra_field(kind: str, name: str, **storage: Any) -> ArrayField | CellLevelField:
    if kind.startswith("cell"):
        return CellLevelField(name, kind == "cellVector")
    return ArrayField(name, kind == "vector", **storage)


class FieldFetcher:
    """What scripts see as `self.field`, or with the padding of shared arrays as `self.raw_field`."""

    def __init__(self, is_raw: bool = False) -> None:
        self._is_raw = is_raw

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "_is_raw":
            raise AttributeError(name)
        if name in solved:
            return solved[name]
        if name.lower() in ("cell_field", "cellfield"):
            return CellField()
        field = get(name)
        return field.with_padding() if self._is_raw and isinstance(field, ArrayField) else field


def begin_script() -> None:
    for field in extra.values():
        if isinstance(field, ArrayField):
            field.begin_script()


def _follow(update: Message) -> None:
    if update.get("fresh"):
        for concentration in solved.values():
            concentration.forget()
    if update.get("others") or "layout" in update:
        for field in extra.values():
            if isinstance(field, ArrayField):
                field.may_be_outdated = True


engine.on_update.append(_follow)
