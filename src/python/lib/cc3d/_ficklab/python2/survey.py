"""Finds the signs of Python 2 in a file that also parses as Python 3."""

from __future__ import annotations

import ast

OLD_MODULES = ("CompuCellSetup", "CompuCell", "PySteppables", "PySteppablesExamples", "PlayerPython", "XMLUtils")

_BUILTINS = ["xrange", "unicode", "unichr", "basestring", "long", "raw_input", "execfile", "reduce", "cmp"]
_METHODS = ["has_key", "iteritems", "iterkeys", "itervalues"]
_LIBRARIES = ["cPickle", "cStringIO", "StringIO", "ConfigParser", "Queue", "__builtin__"]


def imported_modules(tree: ast.AST) -> set[str]:
    """The top-level package of each absolute import."""
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.append(node.module)
    return {name.partition(".")[0] for name in names}


def old_names(tree: ast.AST) -> set[str]:
    """The names that only Python 2 has, of those that the file uses and does not define."""
    used = imported_modules(tree).intersection(_LIBRARIES)
    defined: set[str] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in _METHODS:
            used.add(node.func.attr)
        elif isinstance(node, ast.Name) and node.id in _BUILTINS:
            (used if isinstance(node.ctx, ast.Load) else defined).add(node.id)
        elif isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            defined.add(node.name)
        elif isinstance(node, ast.arg):
            defined.add(node.arg)
        elif isinstance(node, ast.ImportFrom):
            defined.update(alias.asname or alias.name for alias in node.names)
        elif isinstance(node, ast.Try) and _allows_for_python3(node):
            defined.update(imported_modules(node))
    return used - defined


def _allows_for_python3(attempt: ast.Try) -> bool:
    return any(handler.type is None or "ImportError" in ast.dump(handler.type) for handler in attempt.handlers)
