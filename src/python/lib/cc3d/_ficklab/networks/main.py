"""The process that ficklab starts for the networks of TypeScript's scripts."""

from __future__ import annotations

import contextlib
import signal
import sys

from .. import channel, engine, lifeline
from ..packages import Installer
from . import calculator


def main() -> None:
    lifeline.attach()
    # Ctrl-C must end even a step that libroadrunner is stuck in. Nothing is lost with this process.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.meta_path.append(Installer(lambda name: engine.ask_host("install", name)))
    with contextlib.suppress(EOFError, OSError):
        while True:
            command = channel.receive()
            try:
                channel.send({"done": getattr(calculator, command["do"])(command["with"])})
            except Exception as error:
                channel.send({"done": {"fault": str(error)}})


main()
