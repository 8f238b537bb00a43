"""CompuCell3D 3 kept the steppables that divide cells here, among its examples."""

import shutil as _shutil
from typing import NoReturn

from PySteppables import *  # noqa: F403

from cc3d._ficklab.left_out import left_out
from cc3d._ficklab.steppable import SteppableBasePy


class SimulationFileStorage(SteppableBasePy):
    """Copies files to the run's folder."""

    _files: tuple[str, ...] = ()

    def addFileNameToStore(self, _name: str) -> None:
        self._files += (_name,)

    def start(self) -> None:
        for file in self._files:
            _shutil.copy(file, self.output_dir)


def __getattr__(name: str) -> NoReturn:
    if name.startswith("_"):
        raise AttributeError(name)
    left_out(f"the example PySteppablesExamples.{name}")
