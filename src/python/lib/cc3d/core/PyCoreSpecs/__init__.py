"""A model as Python objects. They only write CC3DML: its reader holds the rules."""

# ruff: noqa: F403
from cc3d.core.XMLUtils import *
from cc3d.cpp.CompuCell import Point3D as Point3D

from .adhesion import *
from .boundaries import *
from .constraints import *
from .errors import *
from .forces import *
from .initializers import *
from .links import *
from .models import *
from .potts import *
from .secretion import *
from .solvers import *
from .trackers import *
