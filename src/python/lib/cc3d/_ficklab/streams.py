"""What scripts print goes over the channel, so that it stays in order with ficklab's own messages."""

from __future__ import annotations

import contextlib
import io
import os
import sys
import threading
import time
from typing import Any

from . import channel
from .lifeline import shield

_SECONDS_HELD = 0.05

_is_held = threading.Event()
_sent_at = float("-inf")


class _Outlet(io.RawIOBase):
    def __init__(self, descriptor: int, name: str) -> None:
        self._descriptor, self.name = descriptor, name

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def write(self, content: Any) -> int:
        global _sent_at
        channel.printed.append((self.name, bytes(content)))
        if time.monotonic() > _sent_at + _SECONDS_HELD:
            _sent_at = time.monotonic()
            with shield:
                channel.send({})
        elif not _is_held.is_set():
            _is_held.set()
        return len(content)


def _send_held() -> None:
    """A line that follows another closely waits for the next message, but no longer than a moment."""
    while _is_held.wait():
        time.sleep(_SECONDS_HELD)
        _is_held.clear()
        with contextlib.suppress(OSError):
            channel.send({})


_streams = [
    io.TextIOWrapper(io.BufferedWriter(_Outlet(*which)), "utf-8", "backslashreplace", "\n", line_buffering=True)
    for which in [(1, "stdout"), (2, "stderr")]
]


def divert() -> None:
    sys.stdout, sys.stderr = _streams
    threading.Thread(target=_send_held, daemon=True).start()
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=restore)


def flush() -> None:
    for stream in _streams:
        if not stream.closed:
            stream.flush()


def restore() -> None:
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
