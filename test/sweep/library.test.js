import assert from 'node:assert/strict';
import { join } from 'node:path';
import { sweep } from 'ficklab';
import { scratchFolder } from '../support/scratch-folder.js';
import { DECAY } from '../support/sweeps.js';

const MEASURES = `export const measure = (sim) => ({ score: sim.seed * sim.parameters.n, kind: sim.parameters.k > 0 ? 'decays' : 'stays' });`;

describe('sweep()', function () {
  this.timeout(180_000);
  let study;

  before(async () => {
    study = await sweep(DECAY.replace('>10<', '>{{n}}<'), {
      parameters: { k: [0.5, 0, 'oops'], n: { from: 1, to: 2 } },
      seeds: 3,
      script: join(scratchFolder({ 'measures.js': MEASURES }), 'measures.js'),
    });
  });

  it('has rows and a table', () => {
    assert.equal(study.rows[3]['total:U'], 16);
    assert.match(String(study.table()), /^18 points: 12 ok, 6 invalid.*\n *k +n +seed +status +total:U +score/);
  });

  it('draws the mean with the range over seeds', () => {
    const [band, mean] = study.curves('score', { x: 'n', where: { k: 0 } }).data;
    assert.deepEqual(
      [mean.x, mean.y, band.y],
      [
        [1, 2],
        [2, 4],
        [1, 2, 6, 3],
      ],
    );
  });

  it('draws a phase diagram of numbers, with gaps, and of words', () => {
    const [{ z }] = study.phaseDiagram('total:U').data;
    assert.deepEqual(
      z.map((row) => [...row]),
      [
        [32, 64, NaN],
        [16, 64, NaN],
      ],
    );
    assert.deepEqual(
      study.phaseDiagram('kind').data.map(({ name }) => name),
      ['decays', 'stays', 'invalid'],
    );
  });

  it('draws the final fields on one scale', () => {
    const grid = study.fields('U');
    const maps = grid.data.filter(({ type }) => type === 'heatmap');
    assert.deepEqual(
      maps.map(({ z }) => z[0][0]),
      [0.25, 1, 0.5, 1],
    );
    for (const { zmin, zmax } of maps) assert.deepEqual([zmin, zmax], [0.25, 1]);
    assert.ok(grid.toPng().length > 1000);
  });

  it('names what was probably meant', async () => {
    assert.throws(() => study.curves('scores'), /did you mean "score"/);
    assert.throws(() => study.fields('U', { where: { k: 7 } }), /unknown value of k/);
    await assert.rejects(sweep(DECAY, { seed: 2 }), /did you mean "seeds"/);
  });
});
