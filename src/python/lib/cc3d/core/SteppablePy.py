"""The plainest steppable."""

from cc3d._ficklab.steppable import SteppablePy as SteppablePy
