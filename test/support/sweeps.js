import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../../dist/host/files/find-file.js';
import { ficklab } from './command.js';
import { scratchFolder } from './scratch-folder.js';

/** A field of 1 on 8×8 sites that only decays, so its total after the 10 steps is 64 (1 - k)^10. */
export const DECAY = `<CompuCell3D>
  <Potts><Dimensions x="8" y="8" z="1"/><Steps>10</Steps></Potts>
  <Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/></Plugin>
  <Steppable Type="ReactionDiffusionSolverFE">
    <DiffusionField Name="U"><DiffusionData>
      <FieldName>U</FieldName>
      <DiffusionConstant>0.1</DiffusionConstant>
      <InitialConcentrationExpression>1</InitialConcentrationExpression>
      <AdditionalTerm>-({{k}})*U</AdditionalTerm>
    </DiffusionData></DiffusionField>
  </Steppable>
</CompuCell3D>`;

/** A study whose results depend on the seed, a data file, a script, its import and a file that it reads. */
export const STUDY = {
  'model.xml': `<CompuCell3D>
    <Potts><Dimensions x="16" y="16" z="1"/><Steps>10</Steps><Temperature>10</Temperature></Potts>
    <Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/><CellType TypeId="1" TypeName="A"/></Plugin>
    <Plugin Name="Volume"><TargetVolume>25</TargetVolume><LambdaVolume>2</LambdaVolume></Plugin>
    <Steppable Type="PIFInitializer"><PIFName>data/cells.piff</PIFName></Steppable>
    <Steppable Type="DiffusionSolverFE"><DiffusionField Name="U">
      <DiffusionData><FieldName>U</FieldName><GlobalDiffusionConstant>{{D}}</GlobalDiffusionConstant></DiffusionData>
      <SecretionData><Secretion Type="A">1</Secretion></SecretionData>
    </DiffusionField></Steppable>
  </CompuCell3D>`,
  'data/cells.piff': '1 A 5 9 5 9 0 0\n',
  'data/offset.txt': '100',
  'lib/twice.ts': 'export const twice = (value: number): number => 2 * value;',
  'script.ts': `import { readFileSync } from 'node:fs';
    import { twice } from './lib/twice';
    let calls = 0;
    export function measure(sim) {
      if (sim.parameters.D === 0.2 && sim.seed === 2) throw new Error('unlucky');
      const offset = Number(readFileSync('data/offset.txt', 'utf8'));
      return { centre: offset + twice(sim.field.U[7, 7, 0]), calls: ++calls, drawn: Math.random(), said: sim.parameters.word };
    }`,
};

/** Runs `ficklab sweep` in a folder. */
export function sweepIn(cwd, words, options = {}) {
  return ficklab(['sweep', ...words], { cwd, ...options });
}

/** Sweeps `model.xml` among the files into `out`, in a new folder. */
export async function sweepOf(files, words) {
  const cwd = scratchFolder(files);
  return { cwd, ...(await sweepIn(cwd, ['model.xml', '--out', 'out', ...words])) };
}

export function tableText(cwd, out = 'out') {
  return readFileSync(join(cwd, out, 'results.csv'), 'utf8');
}

/** The rows of a sweep's table, as objects of text. */
export function tableRows(cwd, out = 'out') {
  const cellsOf = (line) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(
      ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'),
    );
  const [names, ...rows] = tableText(cwd, out).trimEnd().split('\n').map(cellsOf);
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

export function endedPoints(cwd, out = 'out') {
  return namesIn(join(cwd, out, 'points')).filter((name) => name.endsWith('.json'));
}
