"""The process that ficklab starts."""

from __future__ import annotations

import contextlib
import sys

from . import channel, engine, files, lifeline, streams
from .left_out import MissingModules
from .packages import Installer


def main() -> None:
    lifeline.attach()
    files.follow()
    streams.divert()
    sys.meta_path += [Installer(lambda name: engine.ask_host("install", name)), MissingModules()]
    channel.receive()
    try:
        from . import old_numpy, session
    except ImportError as error:
        channel.send({"failed": {"kind": type(error).__name__, "text": str(error), "frames": []}})
        return
    old_numpy.restore()
    channel.send({"done": None})
    with contextlib.suppress(session.Closed, BrokenPipeError):
        session.serve()
    streams.restore()


main()
