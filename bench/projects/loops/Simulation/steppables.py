"""
The loops that scripts are made of, over 2,025 cells. It runs unchanged in ficklab and in CompuCell3D, and prints the
median seconds of each. A step has one loop, so that none profits from what another has fetched.
"""

import json
import statistics
import time
from collections import defaultdict

from cc3d.core.PySteppables import SteppableBasePy

LOOPS = ["grow", "paint", "secrete", "count_neighbours", "respond"]


class Loops(SteppableBasePy):
    def start(self):
        for cell in self.cell_list:
            cell.targetVolume, cell.lambdaVolume = 25, 2

    def step(self, mcs):
        self.shared_steppable_vars["began"] = time.perf_counter()
        getattr(self, LOOPS[mcs % len(LOOPS)])()

    def grow(self):
        field = self.field.Signal
        for cell in self.cell_list:
            cell.targetVolume = 25 + 0.01 * field[cell.xCOM, cell.yCOM, cell.zCOM]

    def paint(self):
        field = self.field.Signal
        for x, y, z in self.every_pixel():
            if self.cell_field[x, y, z]:
                field[x, y, z] += 0.01

    def secrete(self):
        secretor = self.get_field_secretor("Signal")
        for cell in self.cell_list:
            secretor.secreteInsideCell(cell, 0.01)

    def count_neighbours(self):
        for cell in self.cell_list:
            cell.dict["contact"] = sum(area for other, area in self.get_cell_neighbor_data_list(cell) if other)

    def respond(self):
        field, secretor = self.field.Signal, self.get_field_secretor("Signal")
        for cell in self.cell_list:
            secretor.secreteInsideCell(cell, 0.01 / (1 + field[cell.xCOM, cell.yCOM, cell.zCOM]))


class Stopwatch(SteppableBasePy):
    """A steppable of its own, so that the time includes handing the loop's writes to the engine."""

    def start(self):
        self.seconds = defaultdict(list)

    def step(self, mcs):
        self.seconds[LOOPS[mcs % len(LOOPS)]].append(time.perf_counter() - self.shared_steppable_vars["began"])

    def finish(self):
        print("RESULT", json.dumps({name: statistics.median(times) for name, times in self.seconds.items()}))
