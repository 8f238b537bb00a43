"""The elements of the model's XML that scripts steer by their id."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from . import built_model, engine
from .registry import persistent_globals
from .simulator import simulator

_READ_ONCE = {
    "Dimensions",
    "RandomSeed",
    "NumberOfProcessors",
    "InitialConcentrationExpression",
    "ConcentrationFileName",
}

_is_starting = False


class XmlElement:
    """`cdata` is its text, and each attribute is a member. They are strings until they are assigned."""

    _id: str

    def __init__(self, element_id: str) -> None:
        vars(self)["_id"] = element_id

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if (self._id, name) in persistent_globals.early_edits:
            return persistent_globals.early_edits[self._id, name]
        return engine.ask("get", [["getXmlElement", self._id], name])

    def __setattr__(self, name: str, given: Any) -> None:
        plain = given.item() if isinstance(given, np.generic) else given
        value = plain if type(plain) in (int, float) else str(plain)
        tag, is_read_once = _about(self._id)
        if is_read_once:
            fix = "write the value in the XML, or as a {{placeholder}} there"
            engine.warn(f"<{tag}> is read before any script starts, so as in CompuCell3D this does nothing; {fix}")
        elif (tag, name) == ("Steps", "cdata"):
            self._set_length(int(float(value)))
        elif _is_starting:
            self._hold_back(name, value)
        else:
            self._send(name, value)

    def _set_length(self, steps: int) -> None:
        """The run may have been given a length of its own."""
        simulator.setNumSteps(steps)
        if simulator.getNumSteps() == steps:
            self._send("cdata", steps)

    def _hold_back(self, name: str, value: object) -> None:
        if not _is_same(getattr(self, name), value):
            fix = "for it to count in step 0 too, write the value in the XML"
            engine.warn(f"as in CompuCell3D, an edit of the XML in start() counts only from step 1; {fix}")
        persistent_globals.early_edits[self._id, name] = value

    def _send(self, name: str, value: object) -> None:
        engine.tell("set", [["getXmlElement", self._id]], name, value)


def begin_hook(hook: str, mcs: int) -> None:
    """CompuCell3D takes up edits only at the end of a step, so those of a project's `start` wait for step 0."""
    global _is_starting
    _is_starting = hook == "start" and mcs == 0 and bool(persistent_globals.simulation_file_name)
    if hook == "step" and persistent_globals.early_edits:
        for (element_id, name), value in persistent_globals.early_edits.items():
            XmlElement(element_id)._send(name, value)
        persistent_globals.early_edits.clear()


def _is_same(old: Any, new: Any) -> bool:
    try:
        return float(old) == float(new)
    except ValueError:
        return str(old) == str(new)


@cache
def _about(element_id: str) -> tuple[str, bool]:
    trail = built_model.trail_to(element_id)
    tag = trail[-1].name
    return tag, tag in _READ_ONCE or trail[0].attributes.get("Type", "").endswith("Initializer")
