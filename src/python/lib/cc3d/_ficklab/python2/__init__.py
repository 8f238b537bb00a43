"""Turns Python 2 into Python 3 in memory, line for line."""

from __future__ import annotations

import ast
import builtins
import re
import warnings

from . import library, report
from .division import doubtful_divisions
from .survey import OLD_MODULES, old_names

_STRING_COMMENT_OR_INDENT = re.compile(
    r"""(?P<quote>'''|\"\"\")(?:\\.|.)*?(?P=quote)|"""
    r"""(?P<mark>['"])(?:\\.|[^\n])*?(?P=mark)|#[^\n]*|(?P<indent>^[ \t]+)""",
    re.DOTALL | re.MULTILINE,
)

_SIGNS_OF_PYTHON2 = re.compile(r"\bprint +[^ (=]|\bexcept [\w.]+ *,|\braise \w+ *,|^ *\t", re.MULTILINE)

_version: int | None = None
"""Of the CompuCell3D that the project is written for, once one of its files has shown it."""


def modernise(source: str, path: str) -> str:
    """The source as Python 3. What is neither Python 2 nor 3 comes back as it is, for `compile` to report."""
    global _version
    imported = set(re.findall(r"^\s*(?:import|from)\s+(\w+)", source, re.MULTILINE))
    _version = _version or (4 if "cc3d" in imported else 3 if imported.intersection(OLD_MODULES) else None)
    tree = _parse(source, path)
    if isinstance(tree, SyntaxError):
        return source if _version == 4 and not _SIGNS_OF_PYTHON2.search(source) else _from_python2(source, path)
    if _version == 4:
        return _replace_old_names(source, path, tree)
    return _from_python2(source, path) if _version == 3 or old_names(tree) else source


def _from_python2(source: str, path: str) -> str:
    from .syntax import convert

    faults = []
    # Python 2 took a tab as 8 columns, but CompuCell3D's editor showed and saved it as 4.
    for tab_width in (8, 4):
        try:
            converted = convert(_expand_indents(source, tab_width), path)
        except SyntaxError as fault:
            faults.append(fault)
            continue
        tree = _parse(converted, path)
        if isinstance(tree, SyntaxError):
            faults.append(tree)
            continue
        _lend_library()
        report.note(path, doubtful_divisions(tree), tab_width)
        return converted
    # The fault that lies furthest on is the true one. Python 3 would stop at the first print statement.
    furthest, as_python3 = max(faults, key=lambda fault: fault.lineno or 0), _parse(source, path)
    if _version == 3 and isinstance(as_python3, SyntaxError) and (furthest.lineno or 0) > (as_python3.lineno or 0):
        raise furthest from None
    return source


def _replace_old_names(source: str, path: str, tree: ast.Module) -> str:
    """A file for CompuCell3D 4 keeps the meaning of Python 3, though it may have an `xrange` left."""
    names = old_names(tree)
    if not names:
        return source
    from .syntax import rename

    try:
        converted = rename(source, path, names)
    except SyntaxError:
        return source
    _lend_library()
    return converted


def _lend_library() -> None:
    vars(builtins)[library.NAME] = library
    library.restore_removed_functions()


def _parse(source: str, path: str) -> ast.Module | SyntaxError:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            # Some faults, such as `import *` in a function, pass the parser.
            compile(source, path, "exec", dont_inherit=True)
            return ast.parse(source, path)
        except SyntaxError as fault:
            return fault


def _expand_indents(source: str, tab_width: int) -> str:
    return _STRING_COMMENT_OR_INDENT.sub(
        lambda match: match[0].expandtabs(tab_width) if match["indent"] else match[0], source
    )
