"""The periodic steady state by SciPy's real transforms in double precision: the solve alone, for given sources."""

import numpy as np
from job import JOB, SHAPE, read, serve
from scipy import fft

(field,) = JOB["fields"]
# As in CompuCell3D, the N sites of an axis span a length N, and the last repeats the first.
periods = tuple(side - 1 for side in SHAPE)
sources = read("sources")[tuple(map(slice, periods))].astype(np.float64)
waves = [*map(fft.fftfreq, periods[:-1]), fft.rfftfreq(periods[-1])]
eigenvalues = [(2 * np.sin(np.pi * wave) * period / (period + 1)) ** 2 for wave, period in zip(waves, periods)]
gain = 1 / (field["decay"] + field["diffusion"] * sum(np.ix_(*eigenvalues)))
solution = None


def run_round():
    global solution
    for _ in range(JOB["steps"]):
        spectrum = fft.rfftn(sources)
        spectrum *= gain
        solution = fft.irfftn(spectrum, periods, overwrite_x=True)


serve(run_round, lambda: {field["name"]: np.pad(solution, (0, 1), mode="wrap")})
