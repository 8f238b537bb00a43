"""CompuCell3D 3 kept the steppables that divide cells here, among its examples."""

from typing import NoReturn

from cc3d._ficklab.left_out import left_out
from PySteppables import *  # noqa: F403


def __getattr__(name: str) -> NoReturn:
    if name.startswith("_"):
        raise AttributeError(name)
    left_out(f"the example PySteppablesExamples.{name}")
