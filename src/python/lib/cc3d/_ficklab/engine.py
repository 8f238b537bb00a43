"""Requests to the engine. A round trip is dear, so those that need no answer wait in a queue, in order."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

from . import channel, places
from .channel import Message
from .lifeline import shield
from .places import Place

_LONGEST_QUEUE = 20_000

_UNSEEN = {"setColumn", "fillCellField", "addDataPoints", "plot", "handOn", "setIdle"}
"""The requests that change no site's owner, and no field that Python reads."""

_SURE = {*_UNSEEN, "writeField"}
"""The requests that cannot fail."""

is_ready = False
"""Whether there is a lattice yet."""

is_as_at_start = False
"""Whether what the engine sent ahead with the present command still holds."""

on_update: list[Callable[[Message], None]] = []
"""Told what has changed in the engine. `fresh` in it means that anything may have."""

before_next_request: list[Callable[[], None]] = []
"""Writers that gather their writes into one request. Each is called once, in order."""

before_handing_back: list[Callable[[], None]] = []
"""Writers whose writes the engine needs only when the script has ended. Each is called once."""

_queue: list[tuple[int, tuple[object, ...]]] = []
_places: dict[Place | None, int] = {}
_joinable: tuple[tuple[object, ...], list[object]] | None = None
_warned: set[str] = set()
_talking = threading.RLock()
_ERRORS: dict[str, type[Exception]] = {"TypeError": TypeError, "RangeError": ValueError}


def tell(*request: object) -> None:
    """Queues a request. If it fails, the error comes later, but with the place of this call."""
    global is_as_at_start
    if before_next_request:
        queue_gathered_writes()
    if len(_queue) >= _LONGEST_QUEUE and is_ready:
        catch_up()
    _queue.append((_places.setdefault(places.here(), len(_places)), request))
    if request[0] not in _UNSEEN:
        is_as_at_start = False


def join(*request: object) -> list[object]:
    """Queues a request that ends in a list, and gives the list. Calls share one for as long as nothing follows it."""
    global _joinable
    if _joinable is None or _joinable[0] != request:
        items: list[object] = []
        tell(*request, items)
        _joinable = (request, items)
        before_next_request.append(_end_joining)
    return _joinable[1]


def _end_joining() -> None:
    global _joinable
    _joinable = None


def ask(*request: object) -> Any:
    global is_as_at_start
    is_as_at_start = False
    if not is_ready:
        raise RuntimeError("there is no lattice until the simulation starts; move this into a steppable's start()")
    if before_next_request:
        queue_gathered_writes()
    return _exchange({**take_queue(), "ask": request})


def ask_host(*request: object) -> Any:
    """For what needs no simulation. It passes the queue by."""
    return _exchange({"askHost": request})


def catch_up() -> None:
    """Has the queue worked off, and learns what came of it."""
    ask("nothing")


def warn(message: str, kind: str | None = None, place: Place | None = None) -> None:
    """Shows a warning at the user's line, once for each kind."""
    if (kind or message) in _warned:
        return
    _warned.add(kind or message)
    with shield:
        channel.send({"warn": [message, place or places.here()]})


def may_yet_fail() -> bool:
    return any(request[0] not in _SURE for _, request in _queue)


def take_queue() -> Message:
    taken: Message = {"queue": _queue[:], "places": list(_places)} if _queue else {}
    _queue.clear()
    _places.clear()
    return taken


def queue_gathered_writes() -> None:
    writers = before_next_request[:]
    before_next_request.clear()
    for writer in writers:
        writer()


def queue_all_writes() -> None:
    while before_handing_back:
        before_handing_back.pop()()
    queue_gathered_writes()


def take_all_writes() -> Message:
    queue_all_writes()
    return take_queue()


def take_update(message: Message) -> None:
    if message.get("update") is not None:
        for listener in on_update:
            listener(message["update"])


def _exchange(message: Message) -> Any:
    with _talking, shield:
        channel.send(message)
        reply = channel.receive()
        take_update(reply)
    if "error" not in reply:
        return reply.get("value")
    kind, text, place = reply["error"]
    error = _ERRORS.get(kind, RuntimeError)(text)
    vars(error)["queued_at"] = place
    raise error
