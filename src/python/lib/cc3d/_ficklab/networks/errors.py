"""What can go wrong with a network, and the wording that the messages share."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable

_MOST_NAMES_LISTED = 12


class NetworkError(RuntimeError):
    """A model that cannot be read, or a step that cannot be taken."""


class NetworkLookupError(KeyError, AttributeError, NetworkError):
    """A name that is not there. Scripts look for one with `hasattr`, and catch KeyError or RuntimeError."""

    def __str__(self) -> str:
        return str(self.args[0])


class StepError(NetworkError):
    def __init__(self, network: object, cause: Exception, start: float, end: float) -> None:
        fix = "; look for a value that is not finite or grows without bound, or take smaller steps"
        reason = str(cause) if isinstance(cause, NetworkError) else cause_of(cause) + fix
        super().__init__(f"the step from time {start:g} to {end:g} failed: {reason}")
        self.network = network


def choices(name: object, known: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    names = list(known)
    by_lower_case = {each.lower(): each for each in names}
    close = difflib.get_close_matches(str(name).lower(), by_lower_case, 1)
    if close:
        return f"did you mean '{by_lower_case[close[0]]}'?"
    more = ", …" if len(names) > _MOST_NAMES_LISTED else ""
    return f"use one of {', '.join(names[:_MOST_NAMES_LISTED])}{more}"


def cause_of(error: BaseException) -> str:
    """A library's message on one line, without the C++ function that it came from."""
    text = re.split(r"[,;]? +(?:at|In|[Tt]hrown from) +(?:[\w:<>*& ]+ )?[\w:]+::", " ".join(str(error).split()))[0]
    return text.rstrip(". ")
