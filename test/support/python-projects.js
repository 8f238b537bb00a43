import { join } from 'node:path';
import { ficklab } from './command.js';
import { scratchFolder } from './scratch-folder.js';

/** Nine moving cells that secrete FGF, for 10 steps. */
export const TISSUE = `<CompuCell3D>
  <Potts><Dimensions x="30" y="30" z="1"/><Steps>10</Steps><Temperature>10</Temperature><NeighborOrder>2</NeighborOrder></Potts>
  <Plugin Name="CellType"><CellType TypeName="Medium" TypeId="0"/><CellType TypeName="Amoeba" TypeId="1"/></Plugin>
  <Plugin Name="Volume"/>
  <Plugin Name="Chemotaxis"><ChemicalField Name="FGF"/></Plugin>
  <Plugin Name="Contact"><Energy Type1="Amoeba" Type2="Medium">2</Energy><Energy Type1="Amoeba" Type2="Amoeba">2</Energy></Plugin>
  <Steppable Type="UniformInitializer"><Region>
    <BoxMin x="6" y="6" z="0"/><BoxMax x="24" y="24" z="1"/><Width>6</Width><Types>Amoeba</Types>
  </Region></Steppable>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="FGF">
    <DiffusionData><GlobalDiffusionConstant id="D">0.1</GlobalDiffusionConstant></DiffusionData>
    <SecretionData><Secretion Type="Amoeba">1</Secretion></SecretionData>
  </DiffusionField></Steppable>
</CompuCell3D>`;

/** Takes the indent of its first line from every line. */
export function dedent(text) {
  const [, indent] = /^\n?( *)/.exec(text);
  return text.replace(/^\n/, '').replaceAll(new RegExp(`^${indent}`, 'gm'), '');
}

/**
 * The files of `project.cc3d`, whose main script registers each class of `steppables`. Their first line is line 2 of
 * `Simulation/Steppables.py`.
 */
export function projectFiles(steppables, { xml = TISSUE, main } = {}) {
  const classes = [...steppables.matchAll(/^ *class (\w+)\(\w*(?:Base|BasePy)\)/gm)].map(([, name]) => name);
  const registering = classes.map((name) => `CompuCellSetup.register_steppable(${name}())\n`).join('');
  return {
    'project.cc3d': `<Simulation version="4.8.0">
      <XMLScript Type="XMLScript">Simulation/model.xml</XMLScript>
      <PythonScript Type="PythonScript">Simulation/main.py</PythonScript>
    </Simulation>`,
    'Simulation/model.xml': xml,
    'Simulation/main.py': dedent(
      main ?? `from cc3d import CompuCellSetup\nfrom Steppables import *\n${registering}CompuCellSetup.run()\n`,
    ),
    'Simulation/Steppables.py': `from cc3d.core.PySteppables import *\n${dedent(steppables)}\n`,
  };
}

/** Runs `ficklab run` on a project in a folder, into `out`. The promise has the process as `child`. */
export function runIn(cwd, flags = [], options = {}) {
  return ficklab(['run', 'project.cc3d', '--out', 'out', ...flags], { cwd, ...options });
}

/** The same in a new folder. Gives also `cwd` and `out`. */
export async function runProject(files, flags = [], options = {}) {
  const cwd = scratchFolder(files);
  return { ...(await runIn(cwd, flags, options)), cwd, out: join(cwd, 'out') };
}
