"""The camelCase names that the methods for networks had before version 4, with their arguments."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

_OLD_METHODS = {
    "addSBMLToCell": "modelFile modelName cell stepSize initialConditions coreModelName modelPathNormalized options "
    "currentStateSBML",
    "addSBMLToCellIds": "modelFile modelName ids stepSize initialConditions options",
    "addSBMLToCellTypes": "modelFile modelName types stepSize initialConditions options",
    "addFreeFloatingSBML": "modelFile modelName stepSize initialConditions options",
    "deleteSBMLFromCell": "modelName cell",
    "deleteSBMLFromCellIds": "modelName ids",
    "deleteSBMLFromCellTypes": "modelName types",
    "deleteFreeFloatingSBML": "modelName",
    "timestepSBML": "",
    "timestepCellSBML": "",
    "timestepFreeFloatingSBML": "",
    "setStepSizeForCell": "modelName cell stepSize",
    "setStepSizeForCellIds": "modelName ids stepSize",
    "setStepSizeForCellTypes": "modelName types stepSize",
    "setStepSizeForFreeFloatingSBML": "modelName stepSize",
    "getSBMLGlobalOptions": "",
    "setSBMLGlobalOptions": "options",
    "getSBMLSimulator": "modelName cell",
    "getSBMLState": "modelName cell",
    "getSBMLStateAsPythonDict": "modelName cell",
    "setSBMLState": "modelName cell state",
    "getSBMLValue": "modelName valueName cell",
    "setSBMLValue": "modelName valueName value cell",
    "copySBMLs": "fromCell toCell sbmlNames options",
    "normalizePath": "path",
}
_RENAMED = {"ids": "cell_ids", "types": "cell_types", "copySBMLs": "copy_sbml_simulators"}
# CompuCell3D takes these and does nothing with them.
_UNUSED = ("_coreModelName", "_modelPathNormalized")


def _new_name(old: str) -> str:
    return _RENAMED.get(old) or re.sub(r"SBML|[A-Z]", lambda capital: f"_{capital[0].lower()}", old)


def _forwarding(old: str, arguments: str) -> Callable[..., Any]:
    new, new_names = _new_name(old), {f"_{name}": _new_name(name) for name in arguments.split()}

    def method(self: object, *args: Any, **kwargs: Any) -> Any:
        if len(args) > len(new_names) or not kwargs.keys() <= new_names.keys():
            raise TypeError(f"{old}() takes ({', '.join(new_names)})")
        given = {**dict(zip(new_names, args)), **kwargs}
        return getattr(self, new)(**{new_names[name]: value for name, value in given.items() if name not in _UNUSED})

    method.__name__ = old
    return method


def add_old_names(helper: type) -> None:
    for old, arguments in _OLD_METHODS.items():
        setattr(helper, old, _forwarding(old, arguments))
