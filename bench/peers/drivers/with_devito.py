"""Devito in single precision, with all its optimizations, tuned block sizes, and walls in the halo."""

import sympy
from devito import Eq, Grid, Operator, TimeFunction, configuration
from job import JOB, SHAPE, read, serve

configuration["log-level"] = "ERROR"
grid = Grid(shape=SHAPE, extent=tuple(side - 1 for side in SHAPE))
functions = {field["name"]: TimeFunction(name=field["name"], grid=grid, space_order=2) for field in JOB["fields"]}
now = grid.stepping_dim


def along(function, axis, index):
    place = list(grid.dimensions)
    place[axis] = index
    return function[(now, *place)]


def walls(function):
    for axis, side in enumerate(SHAPE):
        inner = (side - 1, 0) if JOB["periodic"] else (0, side - 1)
        for ghost, source in zip((-1, side), inner):
            yield Eq(along(function, axis, ghost), along(function, axis, source))


def update(field):
    function = functions[field["name"]]
    neighbours = sum(function.subs(d, d + sign * d.spacing) for d in grid.dimensions for sign in (-1, 1))
    diffusion, decay = (field[key] / JOB["substeps"] for key in ("diffusion", "decay"))
    reaction = sympy.sympify(field["term"], locals=functions) / JOB["substeps"]
    return Eq(function.forward, (1 - decay - 2 * len(SHAPE) * diffusion) * function + diffusion * neighbours + reaction)


equations = [wall for function in functions.values() for wall in walls(function)] + [*map(update, JOB["fields"])]
operator = Operator(equations, opt="advanced", subs=grid.spacing_map)
updates = JOB["steps"] * JOB["substeps"]


def load():
    for name, function in functions.items():
        function.data[:] = read(name)


load()
operator.apply(time_M=updates - 1, autotune=("aggressive", "destructive"))
blocks = operator._state.get("autotuning", [{}])[-1].get("tuned", {})
load()
done = 0


def run_round():
    global done
    sections = operator.apply(time_m=done, time_M=done + updates - 1, **blocks)
    done += updates
    # Devito's own timers leave out the Python around the compiled loop.
    return sum(section.time for section in sections.values())


serve(run_round, lambda: {name: function.data[done % 2] for name, function in functions.items()})
