"""Messages to and from ficklab. Each is JSON, followed by the arrays that it refers to by place."""

from __future__ import annotations

import json
import os
import struct
import threading
from collections.abc import Callable
from itertools import groupby
from operator import itemgetter
from typing import Any

Message = dict[str, Any]

_DESCRIPTOR = 3
_HEADER = struct.Struct("<II")
_ALIGNMENT = 8

_stream, _text = itemgetter(0), itemgetter(1)
_sending = threading.RLock()
_outgoing = bytearray()
"""The arrays of the message that is being sent."""
_incoming = memoryview(b"")
"""The arrays of the message that is being received."""

printed: list[tuple[str, bytes]] = []
"""Pieces of text, each with its stream. They go with the next message."""

encoders: dict[type, Callable[[Any], object]] = {}
"""How to send each class that JSON lacks."""


def send(message: Message) -> None:
    with _sending:
        if printed:
            message = {"printed": _take_printed(), **message}
        frame = memoryview(_framed(message) if message else b"")
        while frame:
            frame = frame[os.write(_DESCRIPTOR, frame) :]


def _take_printed() -> list[tuple[str, memoryview]]:
    # Another thread may be adding to them.
    taken = printed[:]
    del printed[: len(taken)]
    return [(stream, memoryview(b"".join(map(_text, run)))) for stream, run in groupby(taken, _stream)]


def _framed(message: Message) -> bytes:
    _outgoing.clear()
    text = _to_json(message).encode()
    return b"".join([_HEADER.pack(len(text), len(_outgoing)), text, _outgoing])


def _encode(value: Any) -> object:
    if isinstance(value, memoryview):
        _outgoing.extend(bytes(-len(_outgoing) % _ALIGNMENT))
        _outgoing.extend(value.tobytes())
        return {"$array": [value.format, len(_outgoing) - value.nbytes, value.nbytes]}
    for kind in type(value).__mro__:
        if kind in encoders:
            return encoders[kind](value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if hasattr(value, "__iter__") else repr(value)


def _decode(record: Message) -> object:
    if "$array" not in record:
        return record
    form, start, length = record["$array"]
    content = _incoming[start : start + length]
    return _from_json(str(content, "utf-8"))[0] if form == "json" else content.cast(form)


_to_json = json.JSONEncoder(default=_encode, separators=(",", ":"), skipkeys=True).encode
_from_json = json.JSONDecoder().raw_decode
_from_json_with_arrays = json.JSONDecoder(object_hook=_decode).raw_decode


def receive() -> Message:
    """Raises EOFError once ficklab has gone."""
    global _incoming
    text_length, arrays_length = _HEADER.unpack(_read(_HEADER.size))
    text, _incoming = _read(text_length).decode(), memoryview(_read(arrays_length))
    message: Message = (_from_json_with_arrays if "$array" in text else _from_json)(text)[0]
    return message


def _read(length: int) -> bytearray:
    content = bytearray(length)
    if _reader.readinto(content) < length:
        raise EOFError
    return content


os.set_inheritable(_DESCRIPTOR, False)
_reader = open(_DESCRIPTOR, "rb", closefd=False)  # noqa: SIM115 - it lasts as long as the process
