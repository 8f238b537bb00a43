/* global jupyterapp, document, KeyboardEvent */
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Simulation, sweep } from 'ficklab';
import { chromiumTab } from '../support/chromium.js';
import { ficklab } from '../support/command.js';
import { firefoxTab } from '../support/firefox.js';
import { modelCell } from '../support/model-cell.js';
import { notebookText } from '../support/notebooks.js';
import { readPng } from '../support/pictures.js';
import { assertSameOutputs } from '../support/same-outputs.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { visitSite } from '../support/site.js';
import { STUDY } from '../support/sweeps.js';

const EXAMPLES = fileURLToPath(new URL('../../notebooks', import.meta.url));
const NEED_PYTHON = ['08-python-project.ipynb', '09-calcium-wave.ipynb'];
const NOTEBOOKS = readdirSync(EXAMPLES, { recursive: true })
  .filter((name) => name.endsWith('.ipynb') && !name.includes('.ipynb_checkpoints') && !NEED_PYTHON.includes(name))
  .map((name) => name.replaceAll('\\', '/'));

const CELLS = {
  model: modelCell(),
  heatmap: 'await sim.run(20);\nsim.field.FGF',
  slider: "await interact({ n: { min: 1, max: 9, step: 1 } }, ({ n }) => console.log('square', n * n));",
  live: `class Steered extends SteppableBasePy {
  start() { this.addSteeringParam({ name: 'rate', val: 1, minVal: 0, maxVal: 10, decimalPrecision: 0 }); }
  processSteeringPanelData() { console.log('rate is', this.getSteeringParam('rate')); }
}
const endless = await sim.fork();
endless.register(new Steered());
await endless.run(1e9, { live: 'FGF' });`,
  typing: '',
};
const AT = Object.fromEntries(Object.keys(CELLS).map((name, index) => [name, index]));

const UPLOADS = {
  'model.xml': STUDY['model.xml'].replace('data/', ''),
  'cells.piff': STUDY['data/cells.piff'],
  'twice.ts': STUDY['lib/twice.ts'],
  'measure.ts': `import { twice } from './twice';
    let calls = 0;
    export function measure(sim) {
      while (sim.parameters.D === 0.15) {}
      if (sim.parameters.D === 0.2 && sim.seed === 2) throw new Error('unlucky');
      return { centre: twice(sim.field.U[7, 7, 0]), calls: ++calls, drawn: Math.random() };
    }`,
};
const OPTIONS = { parameters: { D: 0.1 }, seed: 3 };
const ELSEWHERE = /cannot run in a browser; .*ficklab lab/;

const stateOf = (sim) => JSON.stringify([sim.mcs, sim.field.U.total(), sim.field.U.get(4, 6, 0), sim.cellList[0].xCOM]);

describe('a site', function () {
  this.timeout(300_000);
  const out = scratchFolder();
  const here = scratchFolder(UPLOADS);

  before(async () => {
    const { code, stderr } = await ficklab(['site', '--out', out]);
    assert.equal(code, 0, stderr);
    assert.doesNotMatch(stderr, /warning/);
  });

  /** What is tried in every browser. It gives a function for the site, which is open on a notebook of `CELLS`. */
  function essentials(openTab) {
    let site;
    before(async () => {
      site = await visitSite(out, openTab);
      await site.open('course/1-blow-up.ipynb');
    });
    after(() => site?.close());

    it("draws the first lesson's first picture, with nothing that needs https or isolation", async () => {
      const grants = await site.page.evaluate(() => [globalThis.isSecureContext, globalThis.crossOriginIsolated]);
      assert.deepEqual(grants, [false, false]);
      assert.ok(readPng(await site.firstPicture()).width > 300);
    });

    it('runs an uploaded notebook, and redraws when a slider moves', async () => {
      await site.page.evaluate(async () => {
        await jupyterapp.commands.execute('docmanager:save');
        await jupyterapp.commands.execute('kernelmenu:shutdown');
        await jupyterapp.commands.execute('application:close-all');
        await jupyterapp.commands.execute('filebrowser:go-to-path', { path: '/' });
      });
      await site.upload({ ...UPLOADS, 'test.ipynb': notebookText(Object.values(CELLS)) });
      await site.command('docmanager:open', { path: 'test.ipynb' });
      await site.ready('test.ipynb');
      for (const cell of ['model', 'heatmap', 'slider']) await site.run(AT[cell]);
      await site.shows('.jp-OutputArea img');
      await site.shows('.noUi-handle');
      await site.page.evaluate(() =>
        document.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' })),
      );
      await site.shows('.jp-OutputArea', 'square 4');
    });

    it('indexes by [x, y, z], and places type errors and exceptions', async () => {
      assert.equal(await site.text('sim.field.FGF[3, 4, 0] = 2.5; sim.field.FGF.get(3, 4, 0)'), '2.5');
      assert.match(await site.text("sim.run('5')"), /^In\[\d+\]:1:9: error: .*'string'.*'number'/);
      const thrown = await site.text("function fail(n: number) {\n  throw new RangeError('no');\n}\nfail(1)");
      assert.match(thrown, /^RangeError: no\n {2}2 \| {3}throw[^]*at fail \(In\[\d+\]:2:9\)\n +at In\[\d+\]:4:1$/);
    });

    it('interrupts a loop that never waits, and keeps its variables', async () => {
      const loop = "let turns = 0; console.log('off'); while (true) turns++;";
      assert.match(await site.text(loop, { interruptAt: 'off' }), /Interrupted: stopped on request/);
      assert.equal(await site.text('[turns > 0, sim.mcs]'), '[ true, 20 ]');
    });

    it("loads uploaded files by their path, and gives Node's very numbers, through snapshots both ways", async () => {
      const state = `(${stateOf.toString().replace('(sim)', '(sim: any)')})`;
      const inNode = await Simulation.load(join(here, 'model.xml'), OPTIONS);
      await inNode.run(10);
      await inNode.save(join(here, 'node.ficklab'));
      await site.upload({ 'node.ficklab': readFileSync(join(here, 'node.ficklab')) });
      await inNode.run(10);

      const printed = await site.text(`const own = await Simulation.load('model.xml', ${JSON.stringify(OPTIONS)});
        await own.run(10);
        await own.save('browser.ficklab');
        for (const each of [own, await Simulation.restore('node.ficklab')]) {
          await each.run(10);
          console.log(${state}(each));
        }`);
      assert.deepEqual(printed.match(/\[.*\]/g), [stateOf(inNode), stateOf(inNode)]);

      writeFileSync(join(here, 'browser.ficklab'), await site.download('browser.ficklab'));
      const returned = await Simulation.restore(join(here, 'browser.ficklab'));
      await returned.run(10);
      assert.equal(stateOf(returned), stateOf(inNode));
    });

    it("sweeps with a script, to Node's very table", async () => {
      const options = { parameters: { D: [0.1, 0.2] }, seeds: 2, jobs: 1 };
      const inNode = await sweep(join(here, 'model.xml'), { ...options, script: join(here, 'measure.ts') });
      await site.text(
        `const study = await sweep('model.xml', ${JSON.stringify({ ...options, script: 'measure.ts', out: 'study' })});`,
      );
      const rows = JSON.parse(await site.text('console.log(JSON.stringify(study.rows))'));
      const withoutReasons = (all) => all.map((row) => ({ ...row, reason: '' }));
      assert.deepEqual(withoutReasons(rows), withoutReasons(JSON.parse(JSON.stringify(inNode.rows))));
      assert.deepEqual(
        rows.map(({ reason }) => reason),
        ['', '', '', 'measure.ts:5:61: unlucky'],
      );
      assert.match(String(await site.download('study/results.csv')), /^D,seed,status/);
    });

    return () => site;
  }

  function asksNoOtherHost(site) {
    it('has asked no other host for anything', () => assert.deepEqual(site().foreign, []));
  }

  describe('in Firefox', () => asksNoOtherHost(essentials(firefoxTab)));

  describe('in Chromium', () => {
    const opened = essentials(chromiumTab);
    let site;
    before(() => (site = opened()));

    it('moves a live picture, steers the run, and interrupts it between steps', async () => {
      const running = site.run(AT.live);
      const picture = site.outputs(AT.live).locator('img').first();
      const first = await picture.getAttribute('src');
      while ((await picture.getAttribute('src')) === first) await site.page.waitForTimeout(100);
      await site.outputs(AT.live).locator('.noUi-handle').press('ArrowRight');
      await site.outputs(AT.live).getByText('rate is 2').waitFor();
      await site.command('notebook:interrupt-kernel');
      await running;
      assert.match(
        await site.outputs(AT.live).innerText(),
        /Interrupted: stopped on request; the variables are kept\n/,
      );
      assert.match(await site.text('await endless.run(1); endless.mcs > 21'), /true$/);
    });

    it('interrupts a promise that never settles, and insists on a step that never ends', async () => {
      const interrupted = (code) => site.text(code, { interruptAt: 'off' });
      assert.match(await interrupted("console.log('off'); await new Promise(() => {})"), /Interrupted/);
      const stuck = `class Stuck extends SteppableBasePy { step() { console.log('off'); for (;;); } }
        const stuck = await sim.fork(); stuck.register(new Stuck()); await stuck.run(1)`;
      assert.match(await interrupted(stuck), /a step is left half done/);
    });

    it('completes and explains', async () => {
      assert.equal(await site.complete(AT.typing, 'sim.cellType.', 'Amoeba'), 'sim.cellType.Amoeba');
      const [matches, help] = await site.page.evaluate(async () => {
        const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
        const completion = await kernel.requestComplete({ code: 'sim.stabi', cursor_pos: 9 });
        const inspection = await kernel.requestInspect({ code: 'sim.run', cursor_pos: 6, detail_level: 0 });
        return [completion.content.matches, inspection.content.data['text/plain']];
      });
      assert.deepEqual(matches, ['stability']);
      assert.match(help, /run\(steps[^]*Options:[^]*live/);
    });

    it('saves figures and tables to the file browser, as Node does', async () => {
      const cell = `const figure = Plot.line({ y: [1, 4, 9] }, { title: 'α → β' });
        for (const ending of ['png', 'svg', 'pdf', 'html']) await figure.save('figures/line.' + ending);
        await Plot.animate([figure, figure]).save('figures/line.gif');
        Plot.table([{ µ: 0.5 }]).save('table.csv');`;
      writeFileSync(join(here, 'saving.ipynb'), notebookText([cell]));
      const inNode = ficklab(['exec', 'saving.ipynb', '--out', 'saving.ipynb'], { cwd: here });
      assert.doesNotMatch(await site.text(cell), /error/i);
      await site.lists('table.csv');
      assert.equal((await inNode).code, 0);
      for (const name of ['table.csv', 'figures/line.svg'])
        assert.equal(String(await site.download(name)), readFileSync(join(here, name), 'utf8'));
      const [ours, nodes] = [await site.download('figures/line.png'), readFileSync(join(here, 'figures/line.png'))].map(
        readPng,
      );
      const dark = ({ width, height, colourAt }) =>
        Array.from({ length: width * height }, (_, i) => colourAt(i % width, Math.floor(i / width))).filter(
          (colour) => colour < '#8',
        ).length;
      assert.deepEqual([ours.width, ours.height], [nodes.width, nodes.height]);
      assert.ok(Math.abs(dark(ours) / dark(nodes) - 1) < 0.01, 'it has the same lines and letters');
      assert.match(String(await site.download('figures/line.pdf')), /^%PDF[^]*FontFile2[^]*%%EOF/);
      assert.match(String(await site.download('figures/line.gif')), /^GIF89a/);
      assert.match(String(await site.download('figures/line.html')), /plotly\.js v\d/);
    });

    it('sees a file that is edited, renamed or deleted', async () => {
      const change = (method, ...values) =>
        site.page.evaluate(
          ([method, values]) => jupyterapp.serviceManager.contents[method](...values),
          [method, values],
        );
      const importing = (name) => site.text(`(await import('./${name}')).twice(2)`);
      assert.equal(await importing('twice'), '4');
      await change('save', 'twice.ts', {
        type: 'file',
        format: 'text',
        content: 'export const twice = (n: number) => -n;',
      });
      assert.equal(await importing('twice'), '-2');
      await change('copy', 'twice.ts', '');
      await change('rename', 'twice (copy).ts', 'other.ts');
      assert.equal(await importing('other'), '-2');
      await change('delete', 'other.ts');
      assert.match(await importing('other'), /\/other cannot be imported, as there is no such file/);
    });

    it('says so when the browser does not store a file', async () => {
      await site.page.evaluate(() => {
        const { contents } = jupyterapp.serviceManager;
        contents.save = () => (delete contents.save, Promise.reject(new Error('quota exceeded')));
      });
      const printed = await site.text("Plot.table([{ a: 1 }]).save('lost.csv')");
      assert.match(printed, /lost\.csv: error: the browser has not stored this.*quota exceeded/);
    });

    it("ends a sweep's point at its time limit", async () => {
      const printed =
        await site.text(`const options = { parameters: { D: [0.15] }, script: 'measure.ts', timeLimit: 0.5 };
        (await sweep('model.xml', options)).rows[0].status`);
      assert.match(printed, /'timeout'$/);
    });

    for (const [what, code] of Object.entries({
      '%%python': '%%python\nprint(1)',
      "a project's Python": "await Simulation.load('wound/wound.cc3d')",
      Slurm: "await sweep('model.xml', { on: 'slurm', out: 'far' })",
      MP4: "await Plot.animate([Plot.line({ y: [1, 2] })]).save('movie.mp4')",
      "Node's modules": "import { readFileSync } from 'node:fs'",
      "Node's globals": 'process.cwd()',
    })) {
      it(`says where ${what} can run`, async () => assert.match(await site.text(code), ELSEWHERE));
    }

    it('says where reaction networks and input can run', async () => {
      const network = "sim.addFreeFloatingAntimony({ modelString: 'A -> B; A; A = 1', modelName: 'm' })";
      assert.match(await site.text(network), /needs Node and Python; run this with ficklab lab/);
      assert.match(await site.text('input()'), /cannot wait for an answer in a browser.*ficklab lab/);
    });

    it('refuses a model that is too large for the tab, with its size', async () => {
      const solvers = [{ solver: 'DiffusionSolverFE', fields: [{ name: 'U', diffusion: 0.1 }] }];
      const printed = await site.text(
        `await Simulation.create(${JSON.stringify({ dim: { x: 11000, y: 11000, z: 1 }, solvers })})`,
      );
      assert.match(printed, /11000×11000×1 lattice .* need about [\d.]+ GiB .* this browser tab is 2 GiB/);
    });

    it('opens the manual, with its pictures, and an example from there', async () => {
      await site.page.getByRole('menuitem', { name: 'Help' }).click();
      const [manual] = await Promise.all([
        site.page.waitForEvent('popup'),
        site.page.getByRole('menuitem', { name: 'ficklab Manual' }).click(),
      ]);
      await manual.getByRole('heading', { name: 'The ficklab manual' }).waitFor();
      await manual.goto(new URL('first-steps.html', manual.url()).href);
      assert.ok(await manual.evaluate(() => document.images[0].naturalWidth > 0));
      const link = await manual.evaluate(() => [...document.links].find(({ href }) => href.endsWith('.ipynb')).href);
      assert.match(link, /\/some\/course\/lab\/index\.html\?path=[\w/-]+\.ipynb$/);
      await manual.close();
    });

    it('keeps what was saved through a restart and a reload, and says how to bring a slider back', async () => {
      await site.page.evaluate(() => jupyterapp.shell.currentWidget.sessionContext.restartKernel());
      assert.match(await site.text('sim'), /Cannot find name 'sim'/);
      await site.command('docmanager:save');
      await site.open('test.ipynb');
      await site.outputs(AT.slider).getByPlaceholder('Run the cell to bring this control back').waitFor();
      assert.equal(await site.text("(await Simulation.restore('browser.ficklab')).mcs"), '10');
    });

    for (const name of NOTEBOOKS) {
      it(`runs ${name} with the same numbers as Node`, async () => {
        const cwd = scratchFolder();
        cpSync(join(out, 'files'), cwd, { recursive: true });
        const codeCells = () =>
          JSON.parse(readFileSync(join(cwd, name))).cells.filter((cell) => cell.cell_type === 'code');
        const sources = codeCells().map(({ source }) => [source].flat().join(''));
        const [inBrowser, { code, stderr }] = await Promise.all([
          site.outputsOf(sources, { path: name }),
          ficklab(['exec', name, '--out', name], { cwd }),
        ]);
        assert.equal(code, 0, stderr);
        codeCells().forEach(({ outputs }, i) => assertSameOutputs(inBrowser[i], outputs, `In[${i + 1}]`));
      });
    }

    asksNoOtherHost(opened);
  });
});
