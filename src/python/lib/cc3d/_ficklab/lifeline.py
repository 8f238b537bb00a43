"""Ties this process to ficklab's: an interrupt arrives as a byte on standard input, and ficklab's end closes it."""

from __future__ import annotations

import _thread
import os
import signal
import sys
import threading
import time
from types import FrameType

_SECONDS_TO_EXIT = 2
_SET_PARENT_DEATH_SIGNAL = 1


class _Shield:
    """Holds an interrupt back while a message is half sent or half received."""

    depth = 0
    is_due = False

    def __enter__(self) -> None:
        self.depth += 1

    def __exit__(self, *_: object) -> None:
        self.depth -= 1
        if self.is_due and self.depth == 0:
            self.is_due = False
            raise KeyboardInterrupt


shield = _Shield()


def attach() -> None:
    line = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    signal.signal(signal.SIGINT, _interrupted)
    threading.Thread(target=_listen, args=(line,), daemon=True).start()
    if sys.platform == "linux":
        import ctypes

        # The thread cannot act while a call into C holds the interpreter's lock, but the kernel can.
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)


def _interrupted(_number: int, _frame: FrameType | None) -> None:
    if shield.depth == 0:
        raise KeyboardInterrupt
    shield.is_due = True


def _listen(line: int) -> None:
    while os.read(line, 1):
        if sys.platform == "win32":
            _thread.interrupt_main()
        else:
            # A real signal also ends a sleep.
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
    time.sleep(_SECONDS_TO_EXIT)
    os._exit(1)
