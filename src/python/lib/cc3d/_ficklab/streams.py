"""What scripts print goes over the channel, so that it stays in order with ficklab's own messages."""

from __future__ import annotations

import io
import os
import sys
from typing import Any

from . import channel
from .lifeline import shield


class _Outlet(io.RawIOBase):
    def __init__(self, descriptor: int, name: str) -> None:
        self._descriptor, self.name = descriptor, name

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def write(self, content: Any) -> int:
        with shield:
            channel.send({"print": [self.name, memoryview(bytes(content))]})
        return len(content)


_streams = [
    io.TextIOWrapper(io.BufferedWriter(_Outlet(*which)), "utf-8", "backslashreplace", "\n", line_buffering=True)
    for which in [(1, "stdout"), (2, "stderr")]
]


def divert() -> None:
    sys.stdout, sys.stderr = _streams
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=restore)


def flush() -> None:
    for stream in _streams:
        if not stream.closed:
            stream.flush()


def restore() -> None:
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
