"""CompuCell3D 3's name for `cc3d.core.PySteppables`."""

# ruff: noqa: F401, F403

import time

from cc3d._ficklab.registry import SteppableRegistry as SteppableRegistry
from cc3d.core.PySteppables import *

# Scripts import these themselves, and `import *` must not put those of version 4 in their place.
for _name in ("CompuCellSetup", "sqrt", "Path", "types"):
    del globals()[_name]
