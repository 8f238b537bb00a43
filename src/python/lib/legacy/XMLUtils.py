"""CompuCell3D 3's name for `cc3d.core.XMLUtils`."""

from cc3d.core.XMLUtils import *  # noqa: F403
