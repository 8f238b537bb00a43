import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { solverXml } from '../support/cc3dml.js';
import { ficklab } from '../support/command.js';
import { scratchFolder } from '../support/scratch-folder.js';

/** Too little for any of these models to be laid out or any of these files to be read. */
const MEMORY_CAP = ['prlimit', `--data=${250 * 2 ** 20}`];

function model({ size = [20, 20, 1], potts = '', modules = solverXml(), prologue = '' }) {
  const [x, y, z] = size;
  return `${prologue}<CompuCell3D><Potts><Dimensions x="${x}" y="${y}" z="${z}"/>${potts}</Potts>${modules}</CompuCell3D>`;
}

const fields = Array.from({ length: 30 }, (_, i) => `<DiffusionField Name="F${i}"/>`).join('');
const doubling = Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('');
const formula = (text) => solverXml(`<InitialConcentrationExpression>${text}</InitialConcentrationExpression>`);

const PAST_A_LIMIT = {
  sites: [{ size: [30000, 30000, 30000] }, /too large.*134,217,728/],
  memory: [
    { size: [300, 300, 300], modules: `<Steppable Type="DiffusionSolverFE">${fields}</Steppable>` },
    /memory.*4 GiB/,
  ],
  'automatic substeps': [{ modules: solverXml('<DiffusionConstant>1e12</DiffusionConstant>') }, /substeps.*1,000,000/],
  'requested substeps': [
    { modules: solverXml('<ExtraTimesPerMCS>2e9</ExtraTimesPerMCS>', { type: 'FlexibleDiffusionSolverFE' }) },
    /limit of 1,000,000/,
  ],
  'neighbour order': [{ potts: '<NeighborOrder>100000</NeighborOrder>' }, /limit of 32/],
  'nesting of XML': [{ potts: '<a>'.repeat(1e5) }, /limit of 64/],
  'nesting of a formula': [{ modules: formula(`${'('.repeat(500)}1${')'.repeat(500)}`) }, /limit of 100/],
  'entities within entities': [
    { prologue: `<!DOCTYPE a [<!ENTITY e0 "1">${doubling}]>`, potts: '&e40;' },
    /entity refers to another/,
  ],
  'entity expansion': [
    { prologue: `<!DOCTYPE a [<!ENTITY e "${'1'.repeat(9000)}">]>`, potts: '&e;'.repeat(1e5) },
    /at most 100,000/,
  ],
  'the size of a data file': [
    { modules: solverXml('<ConcentrationFileName>huge.txt</ConcentrationFileName>') },
    /too large.*256 MiB/,
  ],
  'the size of a model': [{}, /too large.*8 MiB/, 'huge.txt'],
};

describe('past a limit, under a memory cap', () => {
  for (const [what, [parts, message, file = 'model.xml']] of Object.entries(PAST_A_LIMIT)) {
    it(`refuses ${what}`, async () => {
      const folder = scratchFolder({ 'model.xml': model(parts), 'huge.txt': '' });
      truncateSync(join(folder, 'huge.txt'), 2 ** 30);
      const through = process.platform === 'linux' ? MEMORY_CAP : [];
      const { code, stderr } = await ficklab(['run', file, '--out', 'out'], { cwd: folder, through });
      assert.match(stderr, new RegExp(`^${file}:\\d+:\\d+: error: .*${message.source}.*\\n$`));
      assert.equal(code, 2);
    });
  }
});

if (process.platform === 'linux')
  describe('below the limits, under a memory cap', () => {
    it('says what needed the memory', async () => {
      const cwd = scratchFolder({ 'model.xml': model({ size: [400, 400, 400] }) });
      const { code, stderr } = await ficklab(['run', 'model.xml', '--out', 'out'], { cwd, through: MEMORY_CAP });
      assert.match(stderr, /error: out of memory: the 400×400×400 lattice .* about 1.21 GiB.*smaller lattice.*\n$/);
      assert.equal(code, 1);
    });
  });
