"""Does what ficklab commands, one command at a time."""

from __future__ import annotations

import gc
import os
import pickle
import random
from collections.abc import Callable
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from . import (
    built_model,
    channel,
    engine,
    fields,
    files,
    habits,
    idlers,
    loader,
    places,
    state,
    steering,
    streams,
    xml_element,
)
from .channel import Message
from .lifeline import shield
from .networks import sharing
from .python2 import report
from .registry import persistent_globals
from .simulator import simulator

_registry = persistent_globals.steppable_registry

_OBJECTS_PER_COLLECTION = 20_000
"""Python's own 700 has it walk each list of a cell's sites several times over."""

_is_loading = False
_first_draws: object = None


class Closed(BaseException):
    """ficklab has gone. It unwinds the main script, whose `except Exception` must not hold it up."""


def serve() -> None:
    while True:
        command = _next_command()
        _carry_out(command)


def need_lattice() -> None:
    """The main script waits here until the engine has laid out the model."""
    if _is_loading and not engine.is_ready:
        _answer({"done": built_model.description()})
        _take_lattice(**_next_command()["with"])


def run() -> None:
    """The main script waits here, and goes on once a whole run has finished."""
    global _is_loading
    if not _is_loading:
        return
    need_lattice()
    _initialize(0)
    _is_loading = False
    report.tell()
    # What is loaded stays, so the collector need not walk it again and again.
    gc.freeze()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    _answer({"done": _described(0)})
    while (command := _next_command())["do"] != "endScript":
        _carry_out(command)


def _next_command() -> Message:
    with shield:
        try:
            command = channel.receive()
        except (EOFError, OSError):
            raise Closed from None
        engine.take_update(command)
        # An interrupt that came too late for one command is not meant for the next.
        shield.is_due = False
    return command


def _carry_out(command: Message) -> None:
    try:
        _begin_script()
        outcome = {"done": _COMMANDS[command["do"]](**command["with"])}
    except Closed:
        raise
    except BaseException as error:
        outcome = {"failed": _describe(error)}
    report.tell()
    idlers.review()
    _answer(outcome)


def _begin_script() -> None:
    fields.begin_script()
    steering.begin_script()


def _answer(outcome: Message) -> None:
    with shield:
        engine.is_as_at_start = False
        streams.flush()
        files.flush()
        channel.send({**(engine.take_all_writes() if engine.is_ready else {}), **outcome})
        shield.is_due = False


def _describe(error: BaseException) -> Message:
    queued_at = vars(error).get("queued_at")
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    if isinstance(error, SystemExit):
        text = f"the script calls exit({error.code!r}); to end a run, call self.stop_simulation()"
    return {"kind": type(error).__name__, "text": text, "frames": [queued_at] if queued_at else places.trail(error)}


def _described(first: int) -> list[Message]:
    return [
        {
            "number": number,
            "name": type(one).__name__,
            "beforeSweep": bool(getattr(one, "runBeforeMCS", 0)),
            "frequency": _whole_frequency(one),
        }
        for number, one in _registry.all.items()
        if number >= first
    ]


def _begin(seed: int, parameters: dict[str, Any], outputDir: str, discardsFiles: bool, hasControls: bool) -> None:
    steering.given, steering.can_change = parameters, hasControls
    persistent_globals.output_directory, persistent_globals.simulator = outputDir, simulator
    persistent_globals.simulation_file_name = ""
    files.discards = discardsFiles
    _seed(seed)


def _seed(seed: int) -> None:
    global _first_draws
    random.seed(seed)
    np.random.seed(seed % 2**32)
    _first_draws = _generators()


def _generators() -> object:
    return pickle.dumps((random.getstate(), np.random.get_state()))


def _load(file: str, script: str) -> None:
    global _is_loading
    persistent_globals.simulation_file_name = file
    os.chdir(Path(file).parent)
    _is_loading = True
    try:
        loader.run_project(Path(script), Path(file).parent)
    except SystemExit as leaving:
        # Once its run has finished, a script is free to go.
        if _is_loading or leaving.code:
            raise
    if _is_loading:
        raise RuntimeError(
            "the main script has ended without starting the simulation; end it with CompuCellSetup.run()"
        )


def _run_cell(source: str, label: str, number: int) -> list[Message]:
    """Unless a cell registers steppables itself, each class that it defines is registered, but no base of another."""
    from cc3d.core import PySteppables

    variables, first = vars(loader.main_module()), _registry.count
    for name, value in vars(PySteppables).items():
        if not name.startswith("_"):
            variables.setdefault(name, value)
    before = [*variables.values()]
    loader.run_cell(source, label, number)
    if _registry.count == first:
        new = [one for one in variables.values() if isinstance(one, type) and not any(one is old for old in before)]
        classes = [one for one in new if issubclass(one, PySteppables.SteppablePy) and one.__module__ == loader.MAIN]
        for one in classes:
            if not any(other is not one and issubclass(other, one) for other in classes):
                _registry.registerSteppable(one())
    described = _described(first)
    for old in [old for old in _described(0) if old["number"] < first]:
        if any(one["name"] == old["name"] for one in described):
            del _registry.all[old["number"]]
    _initialize(first)
    return described


def _take_lattice(seed: int, isReplaying: bool, scanIteration: int) -> list[Message]:
    persistent_globals.parameter_scan_iteration = scanIteration
    engine.is_ready = True
    if not isReplaying and _generators() == _first_draws:
        # A model that was built in Python may have brought a seed of its own.
        _seed(seed)
    return []


def _restore(pickled: memoryview, discardsFiles: bool, cutsFilesBack: bool) -> None:
    files.discards = discardsFiles
    state.restore(bytes(pickled), cutsFilesBack)


def _initialize(first: int) -> None:
    """A steppable's `core_init` may register another, which then has its turn too."""
    number = first
    while number < _registry.count:
        steppable = _registry.all.get(number)
        number += 1
        if steppable is not None:
            steppable.core_init()
            if hasattr(steppable, "init"):
                steppable.init(simulator)


def _step(numbers: list[int], frequencies: list[int], mcs: int) -> object:
    """Each steppable hands on to the next, unless the engine may have something to say of what it did."""
    group = tuple(numbers)
    habits.begin(group)
    for number, known_frequency in zip(numbers, frequencies):
        frequency = _call(number, "step", mcs)
        idlers.consider(number)
        engine.queue_all_writes()
        if number == numbers[-1] or frequency != known_frequency or engine.may_yet_fail():
            break
        engine.tell("handOn")
        files.flush()
        _begin_script()
    habits.end(group)
    return frequency


def _call(number: int, hook: str, mcs: int) -> object:
    steppable = _registry.all[number]
    xml_element.begin_hook(hook, mcs)
    if hook == "step":
        if mcs % getattr(steppable, "frequency", 1):
            return _whole_frequency(steppable)
        steppable.mcs = mcs
        steppable.step(mcs)
    elif hasattr(steppable, hook):
        getattr(steppable, hook)()
    if hook == "start" and hasattr(steppable, "add_steering_panel"):
        steppable.add_steering_panel()
    if hook in ("start", "step") and hasattr(steppable, "perform_automatic_tasks"):
        steppable.perform_automatic_tasks()
    return _whole_frequency(steppable)


def _whole_frequency(steppable: object) -> object:
    """CompuCell3D takes any number but 0, such as 2.5. With such a one the engine calls on every step."""
    frequency = getattr(steppable, "frequency", 1)
    return 1 if isinstance(frequency, Real) and (frequency < 0 or frequency % 1) else frequency


_COMMANDS: dict[str, Callable[..., object]] = {
    "begin": _begin,
    "load": _load,
    "runCell": _run_cell,
    "attach": _take_lattice,
    "restore": _restore,
    "call": _call,
    "step": _step,
    "save": lambda: memoryview(state.save()),
    "networkChanges": sharing.changes,
    "takeNetworks": sharing.take,
    "endScript": lambda: None,
}
