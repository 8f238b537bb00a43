"""Names that NumPy had in the versions that CompuCell3D has come with. Scripts still use them."""

import math

import numpy as np

_NEW_NAMES = {
    "trapz": "trapezoid",
    "row_stack": "vstack",
    "product": "prod",
    "cumproduct": "cumprod",
    "round_": "round",
    "alltrue": "all",
    "sometrue": "any",
    "float_": "float64",
    "Inf": "inf",
    "infty": "inf",
    "NaN": "nan",
    "NAN": "nan",
    "Infinity": "inf",
    "mat": "asmatrix",
}


def restore() -> None:
    names = vars(np)
    for old, new in _NEW_NAMES.items():
        if new in names:
            names.setdefault(old, names[new])
    names.setdefault("math", math)
    names.setdefault("int", int)
    names.setdefault("float", float)
