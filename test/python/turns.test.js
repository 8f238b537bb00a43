import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { projectFiles, runProject, TISSUE } from '../support/python-projects.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { collectingWarnings } from '../support/warnings.js';

describe('Python steppables that step in one turn', () => {
  it('name the one that fails, and go on from it with no step taken twice', async () => {
    const files = projectFiles(`
      class First(SteppableBasePy):
          def step(self, mcs):
              print("first", mcs)
      class Second(SteppableBasePy):
          tries = 0
          def step(self, mcs):
              self.tries += mcs
              assert self.tries != 1
      class Third(SteppableBasePy):
          def step(self, mcs):
              print("third", mcs)`);
    let printed = '';
    const run = async () => {
      const sim = await Simulation.load(join(scratchFolder(files), 'project.cc3d'));
      await assert.rejects(sim.run(2), /^ScriptError: Second.step failed at step 1: AssertionError/);
      assert.equal(printed, 'first 0\nthird 0\nfirst 1\n');
      await sim.run(1);
    };
    await collectingWarnings(run, { print: (_, text) => (printed += new TextDecoder().decode(text)) });
    assert.equal(printed, 'first 0\nthird 0\nfirst 1\nthird 1\n');
  });

  it('stop at one whose queued call fails, and keep to a frequency that one changes', async () => {
    const { stdout, stderr } = await runProject(
      projectFiles(`
        class Slowing(SteppableBasePy):
            def step(self, mcs):
                print("slowing", mcs)
                self.frequency = 2
        class Bad(SteppableBasePy):
            def step(self, mcs):
                if mcs == 3: self.create_scalar_field_py("FGF")
        class Last(SteppableBasePy):
            def step(self, mcs):
                print("last", mcs)`),
    );
    assert.equal(stdout, 'slowing 0\nlast 0\nlast 1\nslowing 2\nlast 2\n');
    assert.match(stderr, /^Simulation.Steppables.py:8:\d+: error: Bad.step failed at step 3/);
  });

  it('still know the step if theirs is empty, and are called again once it is not', async () => {
    const { stdout, stderr } = await runProject(
      projectFiles(`
        class Empty(SteppableBasePy):
            def start(self):
                self.shared_steppable_vars["empty"] = self
            def step(self, mcs):
                pass
        class Early(SecretionBasePy):
            def step(self, mcs):
                empty = self.shared_steppable_vars["empty"]
                print(empty.mcs)
                if mcs == 3: empty.step = lambda mcs: print("woken", mcs)`),
      ['--steps', 5],
    );
    assert.equal(stdout + stderr, '-1\n0\n1\n2\nwoken 3\n3\nwoken 4\n');
  });

  it('see what an observer does to the attributes that they keep from step to step', async () => {
    const files = projectFiles(`
      class Grower(SteppableBasePy):
          def step(self, mcs):
              for cell in self.cell_list:
                  cell.targetVolume += 1`);
    const sim = await Simulation.load(join(scratchFolder(files), 'project.cc3d'));
    const [first, second] = sim.cellList;
    await sim.run(4, { observers: [{ observe: () => void (first.targetVolume += 10) }] });
    assert.deepEqual([first.targetVolume, second.targetVolume], [44, 4]);
  });

  it('are all named if their process dies', async () => {
    const { stderr } = await runProject(
      projectFiles(`
        class Harmless(SteppableBasePy):
            pass
        class Fatal(SteppableBasePy):
            def step(self, mcs):
                __import__("os")._exit(5)`),
    );
    assert.match(stderr, /Harmless.step failed at step 0: .*exited with 5.*as far as Fatal/);
  });

  it('never read what was sent ahead once one of them has changed it', async () => {
    const { code, stdout, stderr } = await runProject(
      projectFiles(`
        class Changer(SteppableBasePy):
            def start(self):
                for cell in self.cell_list:
                    cell.targetVolume, cell.lambdaVolume = 36, 2
            def step(self, mcs):
                first = self.fetch_cell_by_id(1)
                if mcs == 3: self.cell_field[0, 0, 0] = first
                if mcs == 7: self.get_field_secretor("FGF").secreteInsideCell(first, 1e4)
                if mcs == 11: self.move_cell(first, (-5, 0, 0))
        class Checker(SteppableBasePy):
            def step(self, mcs):
                first = self.fetch_cell_by_id(1)
                pixels = [one.pixel.to_tuple() for one in self.get_cell_pixel_list(first)]
                assert pixels == [at for at in self.every_pixel() if self.cell_field[at] is first]
                assert len(pixels) == first.volume
                around = [(x + i, y + j, 0) for x, y, _ in pixels for i, j in [(1, 0), (-1, 0), (0, 1), (0, -1)]]
                others = [self.cell_field[at] for at in around if min(at) >= 0 and at not in pixels]
                assert dict(self.get_cell_neighbor_data_list(first)) == {one: others.count(one) for one in others}
                assert (self.field.FGF.max() > 1e4) == (mcs == 7) or mcs > 7
                print(mcs)`),
      ['--steps', 13],
    );
    assert.deepEqual([code, stdout.split('\n').length - 1], [0, 13], stderr);
  });
});

describe('a Python loop over all links', () => {
  it('sees its own settings, new links and deletions, and hands the settings to the engine', async () => {
    const plugin = '<Plugin Name="FocalPointPlasticity"><Local/></Plugin>';
    const steppable = `
      class Tuner(SteppableBasePy):
          def start(self):
              cells = list(self.cell_list)
              for cell, following in zip(cells, cells[1:]):
                  cell.targetVolume, cell.lambdaVolume = following.targetVolume, following.lambdaVolume = 36, 2
                  self.new_fpp_link(cell, following, 0.1, 6, 99)
          def step(self, mcs):
              for cell in self.cell_list:
                  for link in self.get_fpp_links_by_cell(cell):
                      link.setTargetDistance(link.getTargetDistance() + 1)
              first, last = self.fetch_cell_by_id(1), self.fetch_cell_by_id(9)
              print([data.targetDistance for data in self.get_focal_point_plasticity_data_list(first)])
              self.delete_fpp_link(self.get_fpp_links_by_cell(first)[0])
              print(len(self.get_fpp_links_by_cell(first)))
              self.new_fpp_link(first, last, 0.1, 20, 99)
              print(len(self.get_fpp_links_by_cell(last)))`;
    const xml = TISSUE.replace('<Plugin Name="Volume"/>', `$&${plugin}`);
    const { stdout, stderr } = await runProject(projectFiles(steppable, { xml }), ['--steps', 2]);
    assert.equal(stdout + stderr, '[8]\n0\n2\n[22]\n0\n2\n');
  });
});
