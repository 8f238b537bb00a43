"""The files that scripts write. They are followed for a checkpoint to hold them, and a resumed run to cut them."""

from __future__ import annotations

import builtins
import io
import os
from typing import IO, Any
from weakref import WeakKeyDictionary

from . import places

discards = False
"""Whether what scripts write is thrown away, as it is in a trial run and while a resumed run's script is loaded."""

handles: WeakKeyDictionary[Any, tuple[str, str, dict[str, Any]]] = WeakKeyDictionary()
"""The path, the mode and the other options of each."""

_appended: set[str] = set()
_open = builtins.open
_OPTIONS = ("buffering", "encoding", "errors", "newline", "closefd", "opener")


def follow() -> None:
    builtins.open = io.open = _followed_open


def flush() -> None:
    for reference in handles.keyrefs():
        handle = reference()
        if handle is not None and not handle.closed:
            handle.flush()


def lengths() -> dict[str, int]:
    """Of the files that grow during a run."""
    growing = _appended | {path for handle, (path, *_) in handles.items() if not handle.closed}
    return {path: os.path.getsize(path) for path in growing if os.path.isfile(path)}


def cut_back(saved: dict[str, int]) -> None:
    for path, length in saved.items():
        _appended.add(path)
        if os.path.isfile(path) and os.path.getsize(path) > length:
            os.truncate(path, length)


def reopen(path: str, mode: str, options: dict[str, Any], is_closed: bool) -> IO[Any]:
    mode = "ab" if "b" in mode else "a"
    if not (is_closed or discards):
        os.makedirs(os.path.dirname(path), exist_ok=True)
    handle = _open(os.devnull if is_closed or discards else path, mode, **options)
    handles[handle] = (path, mode, options)
    if is_closed:
        handle.close()
    return handle


def _followed_open(file: Any, mode: str = "r", *arguments: Any, **keywords: Any) -> Any:
    options = {**dict(zip(_OPTIONS, arguments)), **keywords}
    if isinstance(file, int) or options.get("opener") or not {*mode} & {*"wax"} or not places.here():
        return _open(file, mode, **options)
    path = os.path.abspath(os.fsdecode(file))
    handle = _open(os.devnull, mode.replace("x", "w"), **options) if discards else _open(file, mode, **options)
    handles[handle] = (path, mode, options)
    if "a" in mode:
        _appended.add(path)
    return handle
