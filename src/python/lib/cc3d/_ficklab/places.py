"""Places in the user's own code."""

from __future__ import annotations

import linecache
import os
import sys
import traceback
from collections.abc import Iterator
from types import FrameType
from typing import NamedTuple

LIBRARY = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep

user_files: set[str] = set()
"""The project's files that have been loaded, and the notebook's cells."""


class Place(NamedTuple):
    file: str
    line: int
    column: int
    function: str


def user_frames() -> Iterator[FrameType]:
    """From the innermost outwards."""
    frame: FrameType | None = sys._getframe(1)
    while frame:
        if frame.f_code.co_filename in user_files:
            yield frame
        frame = frame.f_back


def here() -> Place | None:
    """The line of the user's that is running. Every queued call asks, so the answers are kept."""
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_code.co_filename not in user_files:
        frame = frame.f_back
    if not frame:
        return None
    key = (frame.f_code.co_filename, frame.f_lineno)
    return _known.get(key) or _known.setdefault(key, _place(*key, frame.f_code.co_name))


def trail(error: BaseException) -> list[Place]:
    """Where an error passed through the user's code, innermost first."""
    frames = [one for one in traceback.extract_tb(error.__traceback__) if one.filename in user_files]
    places = [_place(one.filename, one.lineno or 1, one.name, getattr(one, "colno", None)) for one in reversed(frames)]
    if isinstance(error, SyntaxError) and error.filename:
        places.insert(0, Place(error.filename, error.lineno or 1, error.offset or 1, "<module>"))
    return places


def _place(file: str, line: int, function: str, offset: int | None = None) -> Place:
    text = linecache.getline(file, line)
    return Place(file, line, 1 + (len(text) - len(text.lstrip()) if offset is None else offset), function)


_known: dict[tuple[str, int], Place] = {}
