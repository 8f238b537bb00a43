"""Steering parameters."""

from __future__ import annotations

import time
from typing import Any

from . import engine, habits, places

_SECONDS_BETWEEN_LOOKS = 0.02
_SECONDS_OF_WAITING = 2
_SECONDS_OF_READING = 30

declared: dict[str, Any] = {}
"""The value with which each parameter was declared. It gives the type."""

given: dict[str, Any] = {}
"""The run's parameters, which take the place of the declared values."""

can_change = False
"""Whether there is anyone to move a control."""

_values: dict[str, Any] = {}
_changed: set[str] = set()
_looked_at = float("-inf")


def declare(param: dict[str, Any]) -> None:
    name = param["name"]
    declared[name] = param["val"]
    _values[name] = given.get(name, param["val"])
    engine.tell("addSteeringParam", {key: value for key, value in param.items() if value is not None})


def value_of(name: str) -> Any:
    _look()
    if name not in _values:
        raise RuntimeError(f"there is no steering parameter {name}; there are {', '.join(_values) or 'none'}")
    kind = type(declared.get(name))
    return kind(_values[name]) if kind in (float, str) else _values[name]


def is_dirty(name: str | None) -> bool:
    _look()
    return bool(_changed) if name is None else name in _changed


def begin_script() -> None:
    global _looked_at
    _looked_at = float("-inf")
    _waiting.start()


def _look() -> None:
    """A script may wait for a change, so the values are fetched anew every so often."""
    global _looked_at
    if not engine.is_ready or time.monotonic() < _looked_at + _SECONDS_BETWEEN_LOOKS:
        return
    if not can_change and _looked_at > float("-inf"):
        _waiting.check()
    values, changed = habits.read("steeringParams")
    _values.update(values)
    _changed.clear()
    _changed.update(changed)
    _looked_at = time.monotonic()


class _Waiting:
    """Notices a script that reads a parameter again and again while none of its variables changes."""

    def start(self) -> None:
        self._variables: list[object] = []
        self._since = self._began = time.monotonic()

    def check(self) -> None:
        now, variables = time.monotonic(), _variables()
        if len(variables) != len(self._variables) or not all(map(_is_same, variables, self._variables)):
            self._variables, self._since = variables, now
        settings = " or ".join(
            f"--set {name}=VALUE" if " " not in name else f"--set '{name}=VALUE'" for name in _values
        )
        fix = f"only a notebook has controls; give the value at the start, with {settings}"
        if now - self._since > _SECONDS_OF_WAITING:
            raise RuntimeError(f"this waits for a steering parameter to change, but {fix}")
        if now - self._began > _SECONDS_OF_READING and _is_in_while_loop():
            engine.warn(f"if this waits for a steering parameter to change, it will never end, since {fix}")


def _variables() -> list[object]:
    scopes = [frame.f_locals for frame in places.user_frames()]
    members = [getattr(scope.get("self"), "__dict__", {}) for scope in scopes]
    return [value for scope in scopes + members for value in scope.values()]


def _is_same(a: object, b: object) -> bool:
    return a is b or (isinstance(a, (int, float, str)) and type(a) is type(b) and a == b)


def _is_in_while_loop() -> bool:
    import ast
    import linecache

    return any(
        isinstance(node, ast.While) and node.lineno <= frame.f_lineno <= (node.end_lineno or 0)
        for frame in places.user_frames()
        for node in ast.walk(ast.parse("".join(linecache.getlines(frame.f_code.co_filename))))
    )


_waiting = _Waiting()
_waiting.start()
