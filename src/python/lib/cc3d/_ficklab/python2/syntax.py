"""Rewrites a file with fissix. Fixers that would add an import, and so move the lines, are left out."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from fissix.fixer_util import find_binding, is_probably_builtin
from fissix.pgen2 import token
from fissix.pgen2.parse import ParseError
from fissix.pgen2.tokenize import TokenError
from fissix.pygram import python_symbols as symbols
from fissix.pytree import Leaf
from fissix.refactor import RefactoringTool

from . import library

_FIXERS = [
    *("except", "exec", "ne", "numliterals", "paren", "print", "raise", "repr", "tuple_params"),
    *("apply", "basestring", "execfile", "long", "raw_input", "standarderror", "unicode"),
    *("dict", "filter", "has_key", "itertools", "itertools_imports", "map", "next", "xrange", "xreadlines", "zip"),
    *("funcattrs", "getcwdu", "imports", "methodattrs", "nonzero", "renames", "types"),
]

_FIXER_OF_NAME = {
    **dict.fromkeys(["iteritems", "iterkeys", "itervalues"], "dict"),
    **dict.fromkeys(["cPickle", "cStringIO", "StringIO", "ConfigParser", "Queue", "__builtin__"], "imports"),
    "unichr": "unicode",
}

# NumPy had these as other names for Python's own types.
_NUMPY_ALIASES = ("bool", "complex", "float", "int", "object", "str")


def convert(source: str, path: str) -> str:
    """Converts a file of Python 2."""
    tree = _refactor(source, path, _FIXERS, is_python3=False)
    _lend_builtins(tree, library.BUILTINS)
    mends = (_drop_numpy_alias, _run_inner_star_import, _floor_within_range, _sort_by_key, _hoist_global)
    for mend in (*mends, _join_added_line):
        for leaf in list(tree.leaves()):
            mend(leaf)
    return str(tree)


def rename(source: str, path: str, names: set[str]) -> str:
    """Replaces these names of Python 2 in a file of Python 3."""
    fixers = {_FIXER_OF_NAME.get(name, name) for name in names}.intersection(_FIXERS)
    tree = _refactor(source, path, fixers, is_python3=True)
    _lend_builtins(tree, names.intersection(library.BUILTINS))
    return str(tree)


def _refactor(source: str, path: str, fixers: Iterable[str], is_python3: bool) -> Any:
    tool = RefactoringTool([f"fissix.fixes.fix_{name}" for name in fixers], {"print_function": is_python3})
    tool.log_error = _reraise
    tool.log_message = lambda *_: None
    try:
        return tool.refactor_string(source if source.endswith("\n") else source + "\n", path)
    except ParseError as fault:
        line, column = fault.context[1]
    except TokenError as fault:
        line, column = fault.args[1]
    except IndentationError as fault:
        line, column = fault.lineno or 1, fault.offset or 0
    text = "".join(source.split("\n")[line - 1 : line])
    raise SyntaxError("invalid syntax, in Python 2 as in Python 3", (path, line, column + 1, text))


def _reraise(*_: object) -> None:
    raise


def _lend_builtins(tree: Any, names: Iterable[str]) -> None:
    for name in names:
        uses = [leaf for leaf in tree.leaves() if leaf.type == token.NAME and leaf.value == name]
        for leaf in uses:
            if (
                (_is_call(leaf) or name == "cmp")
                and is_probably_builtin(leaf)
                and not any(find_binding(name, s) for s in _scopes(leaf))
            ):
                leaf.value = f"{library.NAME}.{name}"


def _is_call(leaf: Any) -> bool:
    after = leaf.next_sibling
    return bool(after and after.type == symbols.trailer and after.children[0].value == "(")


def _scopes(node: Any) -> Iterable[Any]:
    """The bodies in which a name is looked up."""
    while node := node.parent:
        if node.parent is None or (node.type == symbols.suite and node.parent.type == symbols.funcdef):
            yield node


def _drop_numpy_alias(leaf: Any) -> None:
    after = leaf.next_sibling
    if leaf.value in ("np", "numpy") and after and after.type == symbols.trailer and str(after)[1:] in _NUMPY_ALIASES:
        leaf.value = str(after)[1:]
        after.remove()


def _run_inner_star_import(leaf: Any) -> None:
    """Python 3 allows `import *` only outside functions and classes, so the names go to the module."""
    statement = leaf.parent
    if leaf.value != "*" or not statement or statement.type != symbols.import_from:
        return
    around = statement
    while around and around.type not in (symbols.funcdef, symbols.classdef):
        around = around.parent
    if around:
        prefix, statement.prefix = statement.prefix, ""
        statement.replace(Leaf(token.NAME, f"exec({str(statement)!r}, globals())", prefix=prefix))


def _floor_within_range(leaf: Any) -> None:
    """The arguments of `range` are integers, so a division that gives one of them is that of Python 2."""
    if leaf.type != token.SLASH:
        return
    node = leaf.parent
    while node.type in (symbols.term, symbols.arith_expr, symbols.factor, symbols.atom, symbols.arglist):
        node = node.parent
    if node.type == symbols.trailer and getattr(node.prev_sibling, "value", None) == "range":
        leaf.value = "//"


def _sort_by_key(leaf: Any) -> None:
    """`list.sort` took a comparison of two items."""
    call = leaf.parent and leaf.parent.next_sibling
    if leaf.value != "sort" or not call or call.type != symbols.trailer or len(call.children) != 3:
        return
    comparison = call.children[1]
    if comparison.type == symbols.argument and str(comparison.children[0]).strip() == "cmp":
        text = str(comparison.children[2])
    elif comparison.type in (symbols.lambdef, token.NAME):
        text = str(comparison)
    else:
        return
    comparison.replace(Leaf(token.NAME, f"key={library.NAME}.cmp_to_key({text})"))


def _hoist_global(leaf: Any) -> None:
    """Python 3 refuses `global x` after a use of `x`, so it moves to the function's first statement."""
    statement = leaf.parent
    if leaf.value != "global" or not statement or statement.type != symbols.global_stmt:
        return
    body = next(iter(_scopes(statement)))
    names = {name.value for name in statement.children[1::2]}
    if not any(one.value in names and 0 < one.lineno < leaf.lineno for one in body.leaves()):
        return
    first = body.children[2] if body.parent else None
    if first and first.type != symbols.simple_stmt:
        return
    statement.replace(Leaf(token.NAME, "pass", prefix=statement.prefix))
    if first:
        prefix, first.prefix = first.prefix, ""
        first.insert_child(0, Leaf(token.NAME, f"global {', '.join(sorted(names))}; ", prefix=prefix))


def _join_added_line(leaf: Any) -> None:
    """A tuple among a function's parameters is unpacked by a new statement, which shares the line of the next."""
    if leaf.type != token.NEWLINE or not leaf.parent or leaf.parent.type != symbols.simple_stmt:
        return
    following = leaf.parent.next_sibling
    if "= xxx_todo_changeme" in str(leaf.parent) and following and following.type == symbols.simple_stmt:
        leaf.value, following.prefix = "; ", ""
