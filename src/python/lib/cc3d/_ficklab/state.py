"""All that the scripts keep, for snapshots and checkpoints."""

from __future__ import annotations

import enum
import random
import sys
from collections.abc import Iterator
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from . import census, fields, files, links, loader, pickling, steering
from .registry import persistent_globals

_DEEPEST_NAME = 6


def save() -> bytes:
    links.drop_dicts_of_broken_links()
    owners = list(_owners())
    state = {
        "members": [(owner, members) for _, owner, members in owners if members],
        "links": links.dicts,
        "fields": fields.extra,
        "steering": steering.declared,
        "random": (random.getstate(), np.random.get_state()),
        "files": {pickling.from_output(path): length for path, length in files.lengths().items()},
    }
    try:
        return pickling.dumps(state)
    except Exception as error:
        parts = [(name.format(key), value) for name, _, members in owners for key, value in members.items()]
        culprit, cause = _culprit([*parts, ("a link's dict", links.dicts)]) or ("the scripts' data", error)
        fix = "keep to what Python's pickle takes, or make it anew where it is used"
        raise TypeError(f"cannot save {culprit}: {cause}; {fix}") from None


def restore(content: bytes, cuts_files_back: bool) -> None:
    state = pickling.loads(content)
    for owner, members in state["members"]:
        if isinstance(owner, type):
            for name, value in members.items():
                setattr(owner, name, value)
        else:
            (owner if isinstance(owner, dict) else vars(owner)).update(members)
    links.dicts.update(state["links"])
    fields.extra.update(state["fields"])
    steering.declared.update(state["steering"])
    random.setstate(state["random"][0])
    np.random.set_state(state["random"][1])
    if cuts_files_back:
        files.cut_back({pickling.in_output(path): length for path, length in state["files"].items()})


def _owners() -> Iterator[tuple[str, object, dict[Any, Any]]]:
    """Each thing that a restored run has too, with a pattern for naming its members, and those members."""
    for steppable in persistent_globals.steppable_registry.all.values():
        yield f"{type(steppable).__name__}.{{}}", steppable, {**vars(steppable)}
    shared = persistent_globals.shared_steppable_vars
    yield "shared_steppable_vars[{!r}]", shared, {**shared}
    yield "persistent_globals.{}", persistent_globals, {**vars(persistent_globals)}
    for cell in census.living():
        yield f"cell {cell.id}'s dict[{{!r}}]", cell.dict, {**cell.dict}
        yield f"cell {cell.id}'s {{}}", cell, {**vars(cell)}
    modules = [sys.modules[name] for name in dict.fromkeys([loader.MAIN, *loader.compiled]) if name in sys.modules]
    imported = {id(value) for one in [*sys.modules.values()] if one not in modules for value in _values_in(one)}
    for module in modules:
        variables = {name: value for name, value in _data_of(module).items() if _is_own(value, imported)}
        yield "the global variable {}", module, variables
        for kind in vars(module).values():
            if isinstance(kind, type) and kind.__module__ == module.__name__ and not issubclass(kind, enum.Enum):
                yield f"{kind.__name__}.{{}}", kind, _data_of(kind)


def _values_in(module: object) -> list[object]:
    return [*vars(module).values()] if isinstance(module, ModuleType) else []


def _is_own(value: object, imported: set[int]) -> bool:
    """`import *` brings a library's objects. Small numbers and the like are shared with libraries by chance."""
    return id(value) not in imported or isinstance(value, (int, float, str, tuple, type(None)))


def _data_of(scope: ModuleType | type) -> dict[str, Any]:
    return {
        name: value
        for name, value in vars(scope).items()
        if not name.startswith(("__", "_abc_"))
        and not isinstance(value, (ModuleType, type, FunctionType))
        and not hasattr(type(value), "__get__")
    }


def _culprit(parts: list[tuple[str, Any]], depth: int = 0) -> tuple[str, Exception] | None:
    """The innermost part that cannot be saved. Halving keeps it quick among thousands of cells."""
    try:
        pickling.dumps([value for _, value in parts])
    except Exception as error:
        if len(parts) > 1:
            return _culprit(parts[: len(parts) // 2], depth) or _culprit(parts[len(parts) // 2 :], depth)
        [(name, value)] = parts
        return (_culprit(_parts_of(name, value), depth + 1) if depth < _DEEPEST_NAME else None) or (name, error)
    return None


def _parts_of(name: str, value: Any) -> list[tuple[str, Any]]:
    if isinstance(value, dict):
        return [(f"{name}[{key!r}]", part) for key, part in value.items()]
    if isinstance(value, (list, tuple)):
        return [(f"{name}[{index}]", part) for index, part in enumerate(value)]
    return [(f"{name}.{key}", part) for key, part in getattr(value, "__dict__", {}).items()]
