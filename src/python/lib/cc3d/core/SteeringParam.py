"""Scripts import this class, but declare their parameters with `add_steering_param`."""

from cc3d._ficklab.left_out import left_out


class SteeringParam:
    def __init__(self, *_: object, **__: object) -> None:
        left_out("SteeringParam objects, which self.add_steering_param replaces")
