"""The Python drivers' side of the protocol that ../peer.js describes."""

import json
import sys
import time
from pathlib import Path

import numpy as np

JOB = json.loads(Path("job.json").read_text())
SHAPE = tuple(JOB["shape"])


def read(name):
    return np.fromfile(f"{name}.in", np.float32).reshape(SHAPE)


def serve(run_round, results):
    """`run_round` may return its own measure of its seconds. `results` gives arrays by name."""
    for index, _ in enumerate(sys.stdin):
        began = time.perf_counter()
        seconds = run_round() or time.perf_counter() - began
        if index == 0:
            for name, values in results().items():
                np.asarray(values, np.float32).tofile(f"{name}.out")
        print(f"\nround took {seconds}", flush=True)
