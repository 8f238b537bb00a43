"""CompuCell3D 3's name for `cc3d.cpp.CompuCell`."""

import sys

from cc3d.cpp import CompuCell

sys.modules[__name__] = CompuCell
