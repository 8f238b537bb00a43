import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Plot, SteppableBasePy } from 'ficklab';
import { Pacer } from '../../dist/scripting/pictures/pacer.js';
import { bundleOf } from '../../dist/scripting/pictures/tables.js';
import { ficklab } from '../support/command.js';
import { modelCell } from '../support/model-cell.js';
import { notebookText } from '../support/notebooks.js';
import { bundle, outputsOf, PLOTLY, readPng, scene, subtitleOf } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { silenceWarnings } from '../support/still-models.js';

/** A field that halves at each step, under two cells. */
const halving = () => scene([6, 4], () => 64, { field: { decay: 0.5 }, cellAt: ({ x }) => Math.floor(x / 2) });

class Totals extends SteppableBasePy {
  start() {
    this.window = this.addNewPlotWindow('Total', 'step', 'F', 'linear', 'log');
    this.window.addPlot('F', { style: 'Dots', color: 'red', size: 5 });
  }

  step(mcs) {
    this.window.addDataPoint('F', mcs, this.field.F.get(0, 0));
  }
}

describe('a live run', () => {
  it('shows the time left and images, and then the full figure', async () => {
    const sim = await halving();
    const stop = new AbortController();
    let drawn = 0;
    const live = () => (++drawn === 3 && stop.abort(), Plot.line({ y: [0, drawn] }));
    const run = () => assert.rejects(sim.run(1e9, { live, signal: stop.signal }), /abort/);
    const [bar, pictures] = await outputsOf(run);
    assert.match(bar[1]['text/html'], /<progress .*step \d+ of 1000000000, .* left/);
    assert.match(bar.at(-1)['text/plain'], /^stopped at step/);
    assert.deepEqual(
      pictures.map((version) => PLOTLY in version),
      [false, false, false, true],
    );
    assert.equal(new Set(pictures.map((version) => version['image/png'])).size, 4);
  });

  it('ends on the field as it then is', async () => {
    const sim = await halving();
    const [, pictures] = await outputsOf(() => sim.run(2, { live: 'F' }));
    assert.deepEqual(pictures.at(-1), bundle(sim.field.F));
  });

  it('puts several fields side by side', async () => {
    const sim = await halving();
    sim.createScalarFieldPy('G');
    const [, pictures] = await outputsOf(() => sim.run(1, { live: ['F', 'G', 'cells'] }));
    assert.equal(pictures.at(-1)['text/plain'], 'Figure: step 1, F, G, Cells');
  });

  it('refuses an unknown name before its first step', async () => {
    const sim = await halving();
    await outputsOf(() => assert.rejects(sim.run(2, { live: 'f' }), /did you mean "F"/));
    assert.equal(sim.mcs, 0);
  });

  it('keeps pictures of any cost within a tenth of the time', () => {
    for (const [steps, cost] of [
      [2000, 5],
      [2000, 30],
      [60_000, 30],
      [60_000, 900],
    ]) {
      let [clock, pictures] = [0, 0];
      const pacer = new Pacer(() => clock);
      const draw = () => (clock += pictures++ === 0 ? 2 * cost : cost);
      for (let step = 1; step <= steps; step++) {
        clock++;
        pacer.offer(step / steps, draw);
      }
      assert.ok(pictures >= 2 && clock + cost <= 1.1 * steps, `${pictures} pictures in ${clock} ms`);
    }
  });
});

describe('a recording', () => {
  silenceWarnings();

  it('keeps fields and quantities on its schedule, over several runs, until it is stopped', async () => {
    const sim = await halving();
    const quantities = { total: () => sim.field.F.total() };
    const recording = sim.record({ every: 2, fields: 'F', quantities, perCell: { volume: (cell) => cell.volume } });
    await sim.run(3);
    sim.deleteCell(sim.cellList[0]);
    await sim.run(1);
    recording.stop();
    await sim.run(2);
    assert.deepEqual(
      [recording.steps, recording.values('total')],
      [
        [0, 2, 4],
        [1536, 384, 96],
      ],
    );
    assert.deepEqual(recording.cellValues('volume').get(1), { steps: [0, 2], values: [8, 8] });
    assert.equal(recording.fieldAt('F', 2)[23], 16);
    assert.deepEqual(recording.plot('total').data[0].y, [1536, 384, 96]);
    assert.deepEqual(
      recording.kymograph('F').data[0].z.map((row) => row[0]),
      [64, 16, 4],
    );

    const { data, frames } = recording.animate();
    assert.deepEqual([data[0].zmin, data[0].zmax, frames.map((frame) => frame.data[0].z[0][0])], [4, 64, [64, 16, 4]]);
    const types = recording.animate('cells').frames.map((frame) => frame.data[0].z[0][2]);
    assert.deepEqual(types, [1, 1, 0]);
  });

  it('follows a lattice that is resized, as the live picture does', async () => {
    const sim = await halving();
    const recording = sim.record({ fields: 'F' });
    sim.resizeAndShiftLattice([8, 4, 1]);
    const [, pictures] = await outputsOf(() => sim.run(1, { live: 'F' }));
    sim.resizeAndShiftLattice([9, 4, 1]);
    await sim.run(1);
    assert.equal(pictures.at(-1)[PLOTLY].data[0].z.shape, '4,8');
    assert.equal(recording.animate().frames[2].data[0].z[0].length, 9);
    assert.throws(() => recording.kymograph('F'), /was resized/);
  });

  it('thins itself to stay under its cap, and says so', async () => {
    const sim = await halving();
    const recording = sim.record({ fields: 'F', maxMegabytes: 0.02 });
    await sim.run(1000);
    const { steps, megabytes } = recording;
    assert.ok(megabytes <= 0.02 && megabytes > 0.009, `${megabytes} MB`);
    assert.deepEqual(
      steps,
      steps.map((_, index) => index * steps[1]),
    );
    assert.ok(steps.at(-1) + steps[1] > 1000);
    assert.equal(sim.diagnostics.filter(({ message }) => /filled its 0.02 MB/.test(message)).length, 1);
    assert.equal(subtitleOf(recording.animate('F', { frames: 3 })), `3 of ${steps.length} samples`);
  });
});

describe('a plot window', () => {
  it('is drawn under each run that adds to it', async () => {
    const sim = await halving();
    sim.register(new Totals());
    await outputsOf(() => sim.run(1));
    const [versions, ...others] = await outputsOf(() => sim.run(2));
    const { data, layout } = versions.at(-1)[PLOTLY];
    assert.deepEqual([data[0].y, data[0].mode, layout.yaxis.type, others], [[32, 16, 8], 'markers', 'log', []]);
    assert.deepEqual(await outputsOf(() => sim.run(0)), []);
  });

  it('goes on by itself in a fork', async () => {
    const sim = await halving();
    sim.register(new Totals());
    await sim.run(1);
    const fork = await sim.fork();
    await fork.run(1);
    const points = ({ world }) => world.plotWindows.get('Total').plot().data[0].y;
    assert.deepEqual([points(sim), points(fork)], [[32], [32, 16]]);
  });

  it('holds histograms, and saves its data as text that no spreadsheet runs', async () => {
    const window = (await halving()).addNewPlotWindow({ title: 'Sizes' });
    window.addHistogramPlot('=a,b', { color: 'green', alpha: 100 });
    window.addHistogram('=a,b', [0, 1, 4], 2);
    const folder = scratchFolder();
    window.savePlotAsData(join(folder, 'a.csv'));
    window.savePlotAsPng(join(folder, 'a.png'), 400, 300);
    assert.equal(readFileSync(join(folder, 'a.csv'), 'utf8'), `plot,x,y\n"'=a,b",1,2\n"'=a,b",3,1\n`);
    assert.equal(readPng(readFileSync(join(folder, 'a.png'))).height, 300);
    assert.throws(() => window.addDataPoint('a,b', 0, 0), /did you mean "=a,b"/);
    assert.throws(() => window.add_data_point, /here it is addDataPoint/);
  });
});

describe('the tables of a simulation', () => {
  it('list its fields and cell types, its cells, and diagnostics', async () => {
    const sim = await halving();
    sim.cellList[1].dict.age = 3;
    assert.match(bundle(sim)['text/plain'], /6×4×1 square.*F +DiffusionSolverFE +64 +64 +1536.*B +2 +1 +8/s);
    assert.match(bundleOf(sim.cellList)['text/plain'], /^2 cells\n.*\n 1 +A +8 .*\n 2 +B +8 .* 4.5 +1.5 +age: 3$/);
    assert.match(bundleOf(sim.cellList[0])['text/html'], /<th[^>]*>volume</);
    const warning = { severity: 'warning', message: '<b>', file: 'a.xml', line: 3, column: 1 };
    assert.match(bundleOf([warning])['text/html'], />a\.xml:3:1<.*>&lt;b&gt;</);
    assert.equal(bundleOf([1, 2]), undefined);
  });
});

describe('ficklab run --format png,html', () => {
  it('writes each picture inside its folder', async () => {
    const cwd = scratchFolder({
      'model.xml': `<CompuCell3D><Potts><Dimensions x="8" y="8" z="1"/><Steps>2</Steps></Potts>
        <Steppable Type="DiffusionSolverFE"><DiffusionField Name="../F"><DiffusionData/></DiffusionField></Steppable>
        </CompuCell3D>`,
    });
    const { code, stderr } = await ficklab(['run', 'model.xml', '--out', 'out', '--format', 'png,html'], { cwd });
    assert.equal(code, 0, stderr);
    assert.deepEqual(readdirSync(join(cwd, 'out/pictures')), ['%2E.%2FF.png']);
    assert.match(readFileSync(join(cwd, 'out/pictures.html'), 'utf8'), /<img .*"type":"heatmap".*"text":"step 2"/s);
  });
});

describe('the last live picture', () => {
  it("gives way to the cell's result only if that is the same picture", async () => {
    const runs = ['', '.profile()'].map((more) => `await sim.run(2, { live: 'FGF' });\nsim.field.FGF${more}`);
    const cwd = scratchFolder({ 'a.ipynb': notebookText([modelCell(), ...runs]) });
    await ficklab(['exec', 'a.ipynb', '--out', 'b.ipynb'], { cwd });
    const { cells } = JSON.parse(readFileSync(join(cwd, 'b.ipynb'), 'utf8'));
    const pictures = ({ outputs }) => outputs.filter(({ data }) => data?.['image/png']).length;
    assert.deepEqual(cells.slice(1).map(pictures), [1, 2]);
  });
});
