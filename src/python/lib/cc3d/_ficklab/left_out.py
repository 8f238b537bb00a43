"""What CompuCell3D has and ficklab lacks. Each says so by name."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from typing import NoReturn


def left_out(what: str) -> NoReturn:
    raise NotImplementedError(_message(what))


class MissingModules:
    """The last of the finders for the modules of `cc3d`."""

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        if name.split(".")[0] in ("cc3d", "simservice", "CMAOptimizationSteppable", "PyPlugins", "bionetAPI"):
            raise ModuleNotFoundError(_message(f"the module {name}"), name=name)
        return None


def _message(what: str) -> str:
    return f"ficklab lacks {what}; take it out of the script, or run this project in CompuCell3D"
