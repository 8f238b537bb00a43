"""Pickles what scripts keep. What belongs to the simulation or to the code goes by name, and is found again."""

from __future__ import annotations

import csv
import gc
import importlib
import io
import os
import pickle
import sys
from collections.abc import Iterator
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

from . import census, fields, files, loader, places
from .cell import CellG, GoneCell
from .concentration import ConcentrationField
from .registry import persistent_globals

_PROTOCOL = 5
_CsvWriter = type(csv.writer(io.StringIO()))
_DIALECT = ["delimiter", "doublequote", "escapechar", "lineterminator", "quotechar", "quoting", "skipinitialspace"]


def dumps(value: object) -> bytes:
    content = io.BytesIO()
    _Pickler(content).dump(value)
    return content.getvalue()


def loads(content: bytes) -> Any:
    return _Unpickler(io.BytesIO(content)).load()


def _landmarks() -> dict[tuple[object, ...], object]:
    """The objects that a restored run has already."""
    return {
        ("globals",): persistent_globals,
        ("shared",): persistent_globals.shared_steppable_vars,
        ("registry",): persistent_globals.steppable_registry,
        ("stdout",): sys.stdout,
        ("stderr",): sys.stderr,
        **{("steppable", number): one for number, one in persistent_globals.steppable_registry.all.items()},
        **{("cell", cell.id): cell for cell in census.by_id.values()},
        **{("dict", cell.id): cell.dict for cell in census.by_id.values()},
    }


class _Pickler(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, _PROTOCOL)
        self._landmarks = {id(thing): key for key, thing in _landmarks().items()}

    def persistent_id(self, thing: object) -> object:
        return self._landmarks.get(id(thing))

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CellG):
            return GoneCell, (thing.id,), (thing.dict, vars(thing)), None, None, _fill_cell
        if isinstance(thing, ConcentrationField):
            return fields.get, (thing.name,)
        if isinstance(thing, ModuleType):
            return importlib.import_module, (thing.__name__,)
        if isinstance(thing, io.IOBase) and thing in files.handles:
            path, mode, options = files.handles[thing]
            return _reopen, (from_output(path), mode, options, thing.closed)
        if type(thing) is _CsvWriter:
            file = next(part.__self__ for part in gc.get_referents(thing) if getattr(part, "__name__", "") == "write")
            return _csv_writer, (file, {name: getattr(thing.dialect, name) for name in _DIALECT})
        if isinstance(thing, FunctionType) and "<" in thing.__qualname__:
            return _reduced_function(thing)
        return NotImplemented


class _Unpickler(pickle.Unpickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self._landmarks = _landmarks()

    def persistent_load(self, key: Any) -> object:
        if key not in self._landmarks:
            raise pickle.UnpicklingError(f"the script no longer has {key[0]} number {key[1] + 1}")
        return self._landmarks[key]


def from_output(path: str) -> str:
    """A file in the output folder moves with it."""
    folder = persistent_globals.output_directory + os.sep
    return path[len(folder) :] if path.startswith(folder) else path


def in_output(path: str) -> str:
    return os.path.join(persistent_globals.output_directory, path)


def _fill_cell(cell: CellG, state: tuple[dict[Any, Any], dict[str, Any]]) -> None:
    cell.dict.update(state[0])
    vars(cell).update(state[1])


def _reopen(path: str, *rest: Any) -> object:
    return files.reopen(in_output(path), *rest)


def _csv_writer(file: Any, dialect: dict[str, Any]) -> object:
    return csv.writer(file, **dialect)


def _reduced_function(function: FunctionType) -> Any:
    """A lambda or an inner function is found by its rank among those of its name, on which all versions agree."""
    code = function.__code__
    if code.co_filename not in places.user_files:
        return NotImplemented
    for unit in loader.compiled:
        ranks = [rank for rank, one in enumerate(_namesakes(unit, code.co_name)) if one is code]
        if ranks:
            state = (function.__defaults__, function.__kwdefaults__, [one.cell_contents for one in _closure(function)])
            return _function, (function.__module__, unit, code.co_name, ranks[0]), state, None, None, _fill_function
    return NotImplemented


def _function(module: str, unit: str, name: str, rank: int) -> FunctionType:
    variables = vars(importlib.import_module(module))
    code = _namesakes(unit, name)[rank]
    return FunctionType(code, variables, closure=tuple(CellType() for _ in code.co_freevars))


def _fill_function(function: FunctionType, state: tuple[Any, Any, list[object]]) -> None:
    function.__defaults__, function.__kwdefaults__, contents = state
    for variable, value in zip(_closure(function), contents):
        variable.cell_contents = value


def _closure(function: FunctionType) -> tuple[CellType, ...]:
    return function.__closure__ or ()


def _namesakes(unit: str, name: str) -> list[CodeType]:
    def within(code: CodeType) -> Iterator[CodeType]:
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                yield constant
                yield from within(constant)

    return [code for code in within(loader.compiled[unit]) if code.co_name == name]
