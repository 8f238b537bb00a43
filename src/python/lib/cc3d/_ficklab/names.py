"""CompuCell3D's older spelling of each method, which it still accepts."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


@cache
def camel_case(name: str) -> str:
    return re.sub(r"_(.)", lambda match: match[1].upper(), name)


def with_old_names(**irregular: str) -> Callable[[Class], Class]:
    """Gives a class `newCell` for `new_cell` and so on, and the old names that follow no rule."""

    def decorate(cls: Class) -> Class:
        methods = [name for name, member in vars(cls).items() if inspect.isroutine(member) and name[0] != "_"]
        for old, new in {**{camel_case(name): name for name in methods}, **irregular}.items():
            if not hasattr(cls, old):
                setattr(cls, old, _forwarding(new))
        return cls

    return decorate


def _forwarding(name: str) -> Callable[..., Any]:
    def old_method(self: object, *arguments: Any, **keywords: Any) -> Any:
        method = getattr(self, name)
        return method(*arguments, **_renamed(keywords, method, len(arguments))) if keywords else method(*arguments)

    return old_method


def _renamed(keywords: dict[str, Any], method: Callable[..., Any], given: int) -> dict[str, Any]:
    """`_xAxisTitle` is `x_axis_title`. One that has no likeness stands for the first parameter still open."""
    parameters = [*inspect.signature(method).parameters][given:]
    alike = {_letters(name): name for name in parameters}
    others = iter([name for name in parameters if _letters(name) not in map(_letters, keywords)])
    return {alike.get(_letters(old)) or next(others, old): value for old, value in keywords.items()}


def _letters(name: str) -> str:
    return name.replace("_", "").lower()
