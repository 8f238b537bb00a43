"""CompuCell3D 3's name for `cc3d.core.SteeringParam`."""

from cc3d.core.SteeringParam import SteeringParam as SteeringParam
