"""Writes a tree of elements as CC3DML, with the place in the user's files that each line came from."""

from __future__ import annotations

import linecache
import os
import sys
from collections.abc import Iterator
from html import escape
from types import FrameType
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from cc3d.core.XMLUtils import ElementCC3D

_LIBRARY = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep


class Origin(NamedTuple):
    file: str
    line: int
    column: int


def caller() -> Origin:
    """The statement in the user's code that is running now."""
    frame: FrameType = sys._getframe(1)
    while frame.f_code.co_filename.startswith(_LIBRARY) and frame.f_back:
        frame = frame.f_back
    file, line = frame.f_code.co_filename, frame.f_lineno
    text = linecache.getline(file, line)
    return Origin(file, line, len(text) - len(text.lstrip()) + 1)


def to_xml(root: ElementCC3D) -> tuple[str, list[Origin]]:
    """The text, with one tag on each line, and the origin of each line."""
    lines = list(_lines(root, ""))
    return "".join(f"{text}\n" for text, _ in lines), [origin for _, origin in lines]


def _lines(element: ElementCC3D, indent: str) -> Iterator[tuple[str, Origin]]:
    attributes = "".join(f' {name}="{_one_line(value, quote=True)}"' for name, value in element.attributes.items())
    start, text, end = f"{indent}<{element.name}{attributes}", _one_line(element.cdata), f"</{element.name}>"
    children = [child for child in element.children if not child.is_commented_out]
    if not children:
        yield (f"{start}>{text}{end}" if text else f"{start}/>"), element.origin
        return
    yield f"{start}>{text}", element.origin
    for child in children:
        yield from _lines(child, indent + "   ")
    yield indent + end, element.origin


def _one_line(text: str, quote: bool = False) -> str:
    return escape(text, quote).replace("\n", "&#10;").replace("\r", "&#13;")
