"""Scripts say `from cc3d.core.PySteppables import *`, and count on all that this brings in CompuCell3D."""

# ruff: noqa: F401, F403

import itertools
import re
import types
from collections import OrderedDict
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from enum import Enum
from math import sqrt
from pathlib import Path
from typing import Literal, Optional, TextIO, Union

import numpy as np

from cc3d import CompuCellSetup
from cc3d._ficklab.mitosis import MitosisSteppableBase as MitosisSteppableBase
from cc3d._ficklab.mitosis import MitosisSteppableClustersBase as MitosisSteppableClustersBase
from cc3d._ficklab.steppable import RunBeforeMCSSteppableBasePy as RunBeforeMCSSteppableBasePy
from cc3d._ficklab.steppable import SecretionBasePy as SecretionBasePy
from cc3d._ficklab.steppable import ServiceSteppableBasePy as ServiceSteppableBasePy
from cc3d._ficklab.steppable import SteppableBasePy as SteppableBasePy
from cc3d._ficklab.steppable import SteppablePy as SteppablePy
from cc3d.CompuCellSetup import extract_type_names_and_ids
from cc3d.core.enums import *
from cc3d.core.iterators import *
from cc3d.core.numerics import *
from cc3d.core.SteeringParam import SteeringParam
from cc3d.core.XMLUtils import dictionaryToMapStrStr as d2mss
from cc3d.cpp import CompuCell

CC3DServiceSteppableBasePy = ServiceSteppableBasePy
