"""What Python 2 had built in, for converted files to call."""

from __future__ import annotations

import builtins
import decimal
import functools
import importlib
import io
import string
import sys
import time
from collections.abc import Callable
from typing import Any, cast

NAME = "_python2"
"""The name by which converted files know this module."""

BUILTINS = ("cmp", "file", "intern", "open", "reduce", "reload", "round", "sorted")

reduce, cmp_to_key, reload, intern = functools.reduce, functools.cmp_to_key, importlib.reload, sys.intern


def cmp(left: Any, right: Any) -> int:
    return int(left > right) - int(left < right)


def round(number: float, ndigits: int = 0) -> float:
    """Halves go away from zero, and the result is a float."""
    exact = decimal.Decimal(float(number))
    if not exact.is_finite():
        return float(number)
    unlimited = decimal.Context(prec=decimal.MAX_PREC, rounding=decimal.ROUND_HALF_UP)
    return float(unlimited.quantize(exact, decimal.Decimal(1).scaleb(-ndigits)))


def sorted(values: Any, cmp: Any = None, key: Any = None, reverse: bool = False) -> list[Any]:
    if cmp is None:
        return builtins.sorted(values, key=key, reverse=reverse)
    pick = key or (lambda value: value)
    return builtins.sorted(values, key=cmp_to_key(lambda a, b: cmp(pick(a), pick(b))), reverse=reverse)


def open(name: Any, mode: str = "r", buffering: int = -1) -> Any:
    """Bytes and text were one thing, so tables were read and written as binary, as the `csv` module required."""
    is_table = str(name).lower().endswith((".csv", ".tsv", ".txt"))
    if "b" in mode and mode.startswith("r") and not is_table:
        return builtins.open(name, mode)
    # Only the first letter of a mode counted.
    text_mode = (mode.replace("U", "")[:1] or "r") + "+" * ("+" in mode)
    newline = "" if "b" in mode else None
    handle = builtins.open(name, text_mode, buffering or 1, "utf-8", "surrogateescape", newline)  # noqa: SIM115

    def write(data: Any) -> int:
        text = data if isinstance(data, str) else bytes(data).decode("utf-8", "surrogateescape")
        return io.TextIOWrapper.write(cast(io.TextIOWrapper, handle), text)

    if "b" in mode:
        vars(handle)["write"] = write
    return handle


file = open


def restore_removed_functions() -> None:
    """Adds to `string` and `time` what they have lost. Nothing that they have is changed."""
    methods = ["count", "find", "index", "lower", "lstrip", "replace", "rfind", "rstrip", "split", "strip", "upper"]
    functions: dict[str, Callable[..., Any] | str] = {
        **{name: getattr(str, name) for name in methods},
        "join": lambda words, sep=" ": sep.join(words),
        "zfill": lambda value, width: str(value).zfill(width),
        "atoi": int,
        "atof": float,
        "letters": string.ascii_letters,
        "lowercase": string.ascii_lowercase,
        "uppercase": string.ascii_uppercase,
    }
    for name, function in functions.items():
        if not hasattr(string, name):
            setattr(string, name, function)
            vars(string)["__all__"].append(name)
    vars(time).setdefault("clock", time.process_time)
