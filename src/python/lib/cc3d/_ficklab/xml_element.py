"""The elements of the model's XML that scripts steer by their id."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from . import built_model, engine
from .simulator import simulator

_READ_ONCE = {
    "Dimensions",
    "RandomSeed",
    "NumberOfProcessors",
    "InitialConcentrationExpression",
    "ConcentrationFileName",
}


class XmlElement:
    """`cdata` is its text, and each attribute is a member. They are strings until they are assigned."""

    _id: str

    def __init__(self, element_id: str) -> None:
        vars(self)["_id"] = element_id

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return engine.ask("get", [["getXmlElement", self._id], name])

    def __setattr__(self, name: str, value: Any) -> None:
        plain = value.item() if isinstance(value, np.generic) else value
        tag, is_read_once = _about(self._id)
        if is_read_once:
            fix = "write the value in the XML, or as a {{placeholder}} there"
            return engine.warn(
                f"<{tag}> is read before any script starts, so as in CompuCell3D this does nothing; {fix}"
            )
        if (tag, name) == ("Steps", "cdata"):
            plain = int(float(plain))
            simulator.setNumSteps(plain)
            if simulator.getNumSteps() != plain:
                # The run was given a length of its own.
                return None
        return engine.tell(
            "set", [["getXmlElement", self._id]], name, plain if type(plain) in (int, float) else str(plain)
        )


@cache
def _about(element_id: str) -> tuple[str, bool]:
    trail = built_model.trail_to(element_id)
    tag = trail[-1].name
    return tag, tag in _READ_ONCE or trail[0].attributes.get("Type", "").endswith("Initializer")
