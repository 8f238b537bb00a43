"""Steppables whose step does nothing, as many have only a `start`. The engine spares them their round trip."""

from __future__ import annotations

import dis
from functools import cache
from types import CodeType

from . import engine
from .api.display import DisplayApi
from .channel import Message
from .registry import persistent_globals

_WITHOUT_EFFECT = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}

_steppables = persistent_globals.steppable_registry.all
_idle: set[int] = set()


def consider(number: int) -> None:
    """After a step, which has shown that the method can be called."""
    if number not in _idle and _is_idle(_steppables.get(number)):
        _idle.add(number)
        engine.tell("setIdle", number, True)


def review() -> None:
    """After any script, which may have given one of them work."""
    for number in [number for number in _idle if not _is_idle(_steppables.get(number))]:
        _idle.remove(number)
        engine.tell("setIdle", number, False)


def _is_idle(steppable: object) -> bool:
    return (
        isinstance(steppable, DisplayApi)
        and _is_empty(getattr(getattr(steppable, "step", None), "__func__", None))
        and getattr(steppable.perform_automatic_tasks, "__func__", None) is DisplayApi.perform_automatic_tasks
        and not (steppable._tracked_attributes or persistent_globals.early_edits)
    )


@cache
def _is_empty(function: object) -> bool:
    code = getattr(function, "__code__", None)
    return isinstance(code, CodeType) and all(one.opname in _WITHOUT_EFFECT for one in dis.get_instructions(code))


def _follow(update: Message) -> None:
    for number, mcs in update.get("spared", ()):
        _steppables[number].mcs = mcs


engine.on_update.append(_follow)
