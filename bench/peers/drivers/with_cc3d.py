"""CompuCell3D's compiled step on the model's own file, with no steppables, steering or output."""
import itertools
import os
from pathlib import Path

from cc3d import CompuCellSetup
from cc3d.CompuCellSetup import simulation_setup
from cc3d.cpp import CompuCell

from job import JOB, serve

shared = CompuCellSetup.persistent_globals
shared.simulation_file_name = JOB["path"]
shared.set_output_dir(str(Path("log").resolve()))
shared.cc3d_xml_2_obj_converter = CompuCellSetup.parseXML(xml_fname=JOB["path"])
simulation_setup.initialize_cc3d()
simulator = shared.simulator
simulation_setup.initialize_cc3d_sim(simulator, None)
clock = itertools.count()


def run_round():
    for mcs in itertools.islice(clock, JOB["steps"]):
        simulator.step(mcs)


def at_sites(lattice):
    dim = simulator.getPotts().getCellFieldG().getDim()
    return [lattice[x, y, z] for z in range(dim.z) for y in range(dim.y) for x in range(dim.x)]


def results():
    names = [field["name"] for field in JOB["fields"]]
    if not names:
        return {"ids": [cell.id if cell else 0 for cell in at_sites(simulator.getPotts().getCellFieldG())]}
    return {name: at_sites(CompuCell.getConcentrationField(simulator, name)) for name in names}


serve(run_round, results)
os._exit(0)
