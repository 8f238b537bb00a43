"""CompuCell3D's compiled step on the model's own file, with no steppables, steering or output."""

import itertools
import os
from pathlib import Path

import numpy as np
from job import JOB, read, serve

from cc3d import CompuCellSetup
from cc3d.CompuCellSetup import simulation_setup
from cc3d.cpp import CompuCell

shared = CompuCellSetup.persistent_globals
shared.simulation_file_name = JOB["path"]
shared.set_output_dir(str(Path("log").resolve()))
shared.cc3d_xml_2_obj_converter = CompuCellSetup.parseXML(xml_fname=JOB["path"])
simulation_setup.initialize_cc3d()
simulator = shared.simulator
simulation_setup.initialize_cc3d_sim(simulator, None)
cells = simulator.getPotts().getCellFieldG()
fields = {field["name"]: CompuCell.getConcentrationField(simulator, field["name"]) for field in JOB["fields"]}
width, height, depth = (JOB["model"]["dim"][axis] for axis in "xyz")
sites = [(x, y, z) for z in range(depth) for y in range(height) for x in range(width)]
clock = itertools.count()


def start_as_ficklab_does():
    """Initializers draw the cells' types at random, and the reaction solver passes over initial expressions."""
    types = read("types").ravel()
    for index in np.unique(read("ids"), return_index=True)[1]:
        if types[index]:
            cells[sites[index]].type = int(types[index])
    if any(field["term"] != "0" for field in JOB["fields"]):
        for name, field in fields.items():
            for site, value in zip(sites, read(name).ravel().tolist()):
                field[site] = value


def run_round():
    for mcs in itertools.islice(clock, JOB["steps"]):
        simulator.step(mcs)


def results():
    if not fields:
        return {"ids": [cell.id if cell else 0 for cell in map(cells.__getitem__, sites)]}
    return {name: [field[site] for site in sites] for name, field in fields.items()}


start_as_ficklab_does()
serve(run_round, results)
# Tearing CompuCell3D down takes time and gives nothing.
os._exit(0)
