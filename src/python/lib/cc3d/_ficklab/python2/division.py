"""Finds where `/` may divide two integers, which Python 2 rounded down and Python 3 does not."""

from __future__ import annotations

import ast
import re

# Functions, constants and attributes of a cell that are always floats.
_FLOATS = re.compile(
    r"float|sqrt|exp|log|log10|a?(sin|cos|tan)h?|atan2|hypot|fabs|floor|ceil|round|norm|mean|average|std|"
    r"random|uniform|gauss|normal|time|pi|[xyz]CO?M(Prev)?|(target|lambda)(Volume|Surface)|lambdaVec[XYZ]|surface"
)


def doubtful_divisions(tree: ast.Module) -> list[int]:
    """The lines with a division of which neither side is sure to be a float."""
    imports = [node for node in tree.body if isinstance(node, ast.ImportFrom) and node.module == "__future__"]
    if any(alias.name == "division" for node in imports for alias in node.names):
        return []
    floats = _float_variables(tree)
    lines = set()
    for node in ast.walk(tree):
        if isinstance(node, (ast.BinOp, ast.AugAssign)) and isinstance(node.op, ast.Div):
            sides = (node.left, node.right) if isinstance(node, ast.BinOp) else (node.target, node.value)
            if not any(_is_float(side, floats) for side in sides):
                lines.add(node.lineno)
    return sorted(lines)


def _float_variables(tree: ast.Module) -> dict[str, bool]:
    """For each name and attribute that the file sets, whether it only ever gets floats."""
    values: dict[ast.AST, ast.expr | None] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign):
            values.update(dict.fromkeys(node.targets, node.value))
        elif isinstance(node, ast.AugAssign):
            values[node.target] = ast.Constant(0.0)  # Arithmetic leaves a float a float.
        elif isinstance(node, ast.arg) or isinstance(getattr(node, "ctx", None), ast.Store):
            values.setdefault(node, None)
    given: dict[str, list[ast.expr | None]] = {}
    for target, value in values.items():
        given.setdefault(target.arg if isinstance(target, ast.arg) else ast.unparse(target), []).append(value)
    floats = dict.fromkeys(given, False)
    while found := [
        name for name in given if not floats[name] and all(value and _is_float(value, floats) for value in given[name])
    ]:
        floats.update(dict.fromkeys(found, True))
    return floats


def _is_float(node: ast.expr, floats: dict[str, bool]) -> bool:
    if isinstance(node, ast.Constant):
        return isinstance(node.value, float)
    if isinstance(node, ast.BinOp):
        return _is_float(node.left, floats) or _is_float(node.right, floats)
    if isinstance(node, ast.UnaryOp):
        return _is_float(node.operand, floats)
    if isinstance(node, ast.Call):
        return _is_float(node.func, {})
    if isinstance(node, ast.Attribute):
        is_own = ast.unparse(node.value) == "self"
        return floats.get(ast.unparse(node), False) if is_own else bool(_FLOATS.fullmatch(node.attr))
    return isinstance(node, ast.Name) and floats.get(node.id, bool(_FLOATS.fullmatch(node.id)))
