"""The one warning about the files that have been converted."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from .. import engine
from ..places import Place


class _Conversion(NamedTuple):
    path: str
    divisions: list[int]
    tab_width: int


_untold: list[_Conversion] = []


def note(path: str, divisions: list[int], tab_width: int) -> None:
    _untold.append(_Conversion(path, divisions, tab_width))


def tell() -> None:
    """Warns of the files that were converted since the last call."""
    if not _untold:
        return
    doubtful = [one for one in _untold if one.divisions]
    lines = [f"{Path(one.path).name}:{', '.join(map(str, one.divisions))}" for one in doubtful]
    narrow = [Path(one.path).name for one in _untold if one.tab_width == 4]
    message = (
        f"Python 2 is converted in memory ({', '.join(Path(one.path).name for one in _untold)})"
        + (f", with a tab as 4 columns in {', '.join(narrow)}" if narrow else "")
        + ". Its integer division cannot be converted: 7 / 2 was 3, and is 3.5 now; "
        + (f"write // where both sides are integers, as they may be in {'; '.join(lines)}" if lines else "")
        + ("" if lines else "no line seems to rely on it")
    )
    first = (doubtful or _untold)[0]
    _untold.clear()
    engine.warn(message, place=Place(first.path, [*first.divisions, 1][0], 1, ""))
