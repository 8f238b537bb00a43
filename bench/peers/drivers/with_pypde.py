"""py-pde's Euler stepper, compiled once by Numba with fast math, in single precision and with no trackers."""

import numpy as np
import pde
from job import JOB, SHAPE, read, serve

grid = pde.UnitGrid(SHAPE, periodic=JOB["periodic"])
names = [field["name"] for field in JOB["fields"]]
parts = [pde.ScalarField(grid, read(name), dtype=np.float32) for name in names]
state = pde.FieldCollection(parts, dtype=np.float32) if len(parts) > 1 else parts[0]


def rate(name, diffusion, decay, term):
    return f"{diffusion} * laplace({name}) - {decay} * {name} + {term}"


equation = pde.PDE({field["name"]: rate(**field) for field in JOB["fields"]})
stepper = pde.EulerSolver(equation, backend="numba", adaptive=False).make_stepper(state, dt=1 / JOB["substeps"])


def run_round():
    stepper(state, 0.0, float(JOB["steps"]))


serve(run_round, lambda: dict(zip(names, state.data.reshape(len(names), *SHAPE))))
