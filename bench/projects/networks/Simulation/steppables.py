"""A network in each cell. It runs unchanged in ficklab and in CompuCell3D, and prints what each part costs."""

import json
import resource
import sys
import time
from collections.abc import Callable
from typing import Any

from cc3d.core.PySteppables import SteppableBasePy

RELAY = """
model relay()
  make: -> P; rate * signal / (half + signal)
  turn: P -> Q; loss * P
  P = 0.5; Q = 0; signal = 0; rate = 2; half = 1.5; loss = 0.3
end
"""
COPIES = 100


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


class Relay(SteppableBasePy):
    def start(self) -> None:
        self.seconds: dict[str, float] = {}
        # Loads the libraries and compiles the model, which happens once however many cells there are.
        self.add_free_floating_antimony(model_string=RELAY, model_name="first")
        self.delete_free_floating_sbml("first")
        before = peak_bytes()
        self.timed("make", self.make, len(self.cell_list))
        self.bytes = (peak_bytes() - before) / len(self.cell_list)

    def step(self, mcs: int) -> None:
        self.timed("step", lambda: self.advance(mcs), len(self.cell_list))

    def finish(self) -> None:
        cells = list(self.cell_list)
        total = sum(cell.sbml.relay["Q"] for cell in cells)
        self.timed("copy", lambda: [self.clone_attributes(cells[0], cell) for cell in cells[1 : COPIES + 1]], COPIES)
        print("RESULT", json.dumps({**self.seconds, "bytes": self.bytes, "total": total}))

    def make(self) -> None:
        self.add_antimony_to_cell_types(model_string=RELAY, cell_types=[self.GLAND], step_size=0.5)

    def advance(self, mcs: int) -> None:
        for cell in self.cell_list:
            cell.sbml.relay["signal"] = 0.001 * cell.id + 0.1 * mcs
        self.timestep_sbml()
        for cell in self.cell_list:
            cell.dict["P"] = cell.sbml.relay["P"]

    def timed(self, name: str, work: Callable[[], Any], cells: int) -> None:
        began = time.perf_counter()
        work()
        self.seconds[name] = min(self.seconds.get(name, 1e9), (time.perf_counter() - began) / cells)
