"""Runs the project's files as CompuCell3D would, with their placeholders filled. Nothing is written beside them."""

from __future__ import annotations

import ast
import linecache
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from . import engine, places
from .python2 import modernise

MAIN = "cc3d_main_script"

_GIVEN_TO_THE_MAIN_SCRIPT = """
import sys, traceback
from os.path import *
from cc3d import CompuCellSetup
from cc3d.cpp import CompuCell
"""
"""CompuCell3D runs it among its own variables, and scripts count on these."""

compiled: dict[str, CodeType] = {}
"""The code of each module of the user's, by the module's name."""


def run_project(script: Path, folder: Path) -> None:
    sys.path[:0] = [str(one) for one in dict.fromkeys([folder / "Simulation", script.parent])]
    # Projects for CompuCell3D 3 look for its modules here.
    legacy = os.environ["PYTHON_MODULE_PATH"] = os.environ["SWIG_LIB_INSTALL_DIR"] = places.LIBRARY + "legacy"
    sys.path.append(legacy)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), _ProjectFinder(folder, script.parent))
    sys.argv = [str(script)]
    module = main_module()
    module.__file__ = str(script)
    # CompuCell3D runs the script among its own variables, so some use these without an import.
    vars(module).update(os=os, sys=sys)
    exec(_GIVEN_TO_THE_MAIN_SCRIPT, vars(module))
    exec(_compile(_read(str(script)), str(script), MAIN, is_in_package=False), vars(module))


def run_cell(source: str, label: str, number: int) -> None:
    """All cells share the main script's variables."""
    exec(_compile(source, label, f"cell {number}", is_in_package=False), vars(main_module()))


def main_module() -> ModuleType:
    return sys.modules.setdefault(MAIN, ModuleType(MAIN))


class _ProjectFinder:
    def __init__(self, *folders: Path) -> None:
        self._folders = folders

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) or (None if path else self._find_around(name))
        if spec and spec.origin and type(spec.loader) is SourceFileLoader and self._is_users(Path(spec.origin)):
            spec.loader = _ProjectLoader(name, spec.origin)
        return spec

    def _is_users(self, file: Path) -> bool:
        is_installed = {"site-packages", "dist-packages"} & {*file.parts} or str(file).startswith(_NOT_THE_USERS)
        return not is_installed

    def _find_around(self, name: str) -> ModuleSpec | None:
        """Some projects import themselves by their path in a repository."""
        folder = self._folders[0]
        roots = [str(one.parent) for one in (folder / "Simulation", folder, *folder.parents) if one.name == name]
        return PathFinder.find_spec(name, roots) if roots else None


_NOT_THE_USERS = (places.LIBRARY, str(Path(ast.__file__).parent))


class _ProjectLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return _compile(_read(self.path), self.path, fullname, "." in fullname or self.is_package(fullname))


def _read(path: str) -> str:
    content = Path(path).read_bytes()
    try:
        return decode_source(content)
    except (UnicodeDecodeError, SyntaxError):
        # As Windows saves it.
        return content.decode("cp1252", "replace").replace("\r\n", "\n")


def _compile(source: str, path: str, name: str, is_in_package: bool) -> CodeType:
    places.user_files.add(path)
    if "{{" in source:
        source = engine.ask_host("fill", source)
    linecache.cache[path] = (len(source), None, source.splitlines(keepends=True), path)
    tree = _Conventions(path, is_in_package).visit(ast.parse(modernise(source, path), path))
    compiled[name] = compile(ast.fix_missing_locations(tree), path, "exec", dont_inherit=True)
    return compiled[name]


class _Conventions(ast.NodeTransformer):
    def __init__(self, path: str, is_in_package: bool) -> None:
        self._path, self._is_in_package = path, is_in_package

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        """CompuCell3D lets a file that is in no package say `from .Steppables import Growth`, or use more dots."""
        if node.level == 0 or self._is_in_package:
            return node
        node.level = 0
        return node if node.module else ast.copy_location(ast.Import(node.names), node)

    def visit_Set(self, node: ast.Set) -> Any:
        """To Python, a placeholder that is left over is a set within a set."""
        inner = node.elts[0]
        if len(node.elts) == 1 and isinstance(inner, ast.Set) and isinstance(inner.elts[0], ast.Name):
            fault = engine.ask_host("unfilled", inner.elts[0].id)
            raise SyntaxError(fault, (self._path, node.lineno, node.col_offset + 1, None))
        return self.generic_visit(node)
