"""Installs a package that comes with CompuCell3D when a script first imports it."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import FrameType

from . import places

DISTRIBUTIONS = {
    # The one libroadrunner for Python 3.9 does not load beside NumPy 2. NumPy 2.4 and pandas 3 refuse much that
    # CompuCell3D's versions take, such as float() of an array of one.
    "numpy": "numpy<2" if sys.version_info < (3, 10) else "numpy<2.4",
    "pandas": "pandas<3",
    "roadrunner": "libroadrunner",
    "mpl_toolkits": "matplotlib",
    "pylab": "matplotlib",
    "PIL": "pillow",
    **{name: name for name in ["scipy", "matplotlib", "networkx", "antimony", "libcellml", "fissix"]},
    **{name: name for name in ["deprecated", "jinja2", "lxml", "psutil", "vtk"]},
}


class Installer:
    """The last of the finders. `install` gives the reason if it cannot."""

    def __init__(self, install: Callable[[str], str | None]) -> None:
        self._install = install

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        if name not in DISTRIBUTIONS or not _is_wanted(sys._getframe(1)):
            return None
        if name != "numpy":
            # Or pip would bring the newest NumPy along with the package.
            importlib.import_module("numpy")
        refusal = self._install(DISTRIBUTIONS[name])
        if refusal:
            raise ModuleNotFoundError(refusal, name=name)
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def _is_wanted(frame: FrameType) -> bool:
    """Libraries try to import much that they can do without."""
    while "importlib" in frame.f_code.co_filename and frame.f_back:
        frame = frame.f_back
    file = frame.f_code.co_filename
    return file in places.user_files or file.startswith(places.LIBRARY)
