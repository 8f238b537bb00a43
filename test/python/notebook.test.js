import assert from 'node:assert/strict';
import { startKernel } from '../support/kernel-client.js';
import { modelCell } from '../support/model-cell.js';
import { dedent, projectFiles } from '../support/python-projects.js';

describe('Python in a notebook', () => {
  let kernel;
  const project = projectFiles(`
    import time
    class Wait(SteppableBasePy):
        def start(self):
            self.add_steering_param("rate", 1, 0, 10, widget_name="slider")
            self.window = self.add_new_plot_window("Rate", "Step", "Rate")
            self.window.add_plot("rate")
        def step(self, mcs):
            while self.get_steering_param("rate") != 7:
                time.sleep(0.01)
            self.window.add_data_point("rate", mcs, 7)`);
  const python = (text) => `%%python\n${dedent(text)}`;

  before(async () => (kernel = await startKernel(project)));
  after(() => kernel.stop());

  it('lets a slider reach a script that waits for it inside a step, and draws its plot window', async () => {
    const id = await kernel.start(
      "const project = await Simulation.load('project.cc3d'); await project.run(3); project.mcs",
    );
    const { content } = await kernel.until(({ content }) => content.data?.state?._model_name?.endsWith('SliderModel'));
    await kernel.send('comm_msg', { comm_id: content.comm_id, data: { method: 'update', state: { value: 7 } } });
    const { result, of } = await kernel.outcome(id);
    assert.equal(result, '3');
    const figures = [...of('display_data'), ...of('update_display_data')].map(
      ({ data }) => data['application/vnd.plotly.v1+json'],
    );
    assert.match(JSON.stringify(figures.findLast(Boolean).layout), /Rate/);
  });

  it('says what a %%python cell needs', async () => {
    assert.match((await kernel.execute(python('pass'))).reply.evalue, /needs a simulation in the variable sim/);
  });

  it('registers the steppables of a cell, and replaces them when it runs again', async () => {
    await kernel.evaluate(modelCell());
    const cell = (value) =>
      python(`
      class Base(SteppableBasePy):
          def step(self, mcs):
              self.field.FGF[0, 0, 0] = self.value
              print("set", self.value)
      class Feed(Base):
          value = ${value}`);
    for (const value of [5, 6]) {
      assert.equal((await kernel.execute(cell(value))).printed, 'Registered Feed\n');
      const { printed, result } = await kernel.execute('await sim.run(1); sim.field.FGF[0, 0, 0]');
      assert.deepEqual([printed, result], [`set ${value}\n`, String(value)]);
    }
    assert.equal(
      await kernel.evaluate('const twin = await sim.fork(); await twin.run(1); twin.field.FGF[0, 0, 0]'),
      '6',
    );
  });

  it("shows an error at the cell's line", async () => {
    await kernel.evaluate(python('class Feed(SteppableBasePy):\n    def step(self, mcs):\n        {}["key"]'));
    const traceback = (await kernel.execute('await sim.run(1)')).reply.traceback.join('\n');
    assert.match(traceback, /Feed.step failed at step 2: KeyError: 'key'\n +4 \| +\{\}\["key"\]/);
  });

  it('stops a loop at an interrupt, and keeps what the scripts hold', async () => {
    await kernel.evaluate(
      python(`
      class Feed(SteppableBasePy):
          tries = 0
          def step(self, mcs):
              self.tries += 1
              print("try", self.tries)
              while self.tries == 1:
                  pass`),
    );
    const id = await kernel.start('await sim.run(1)');
    await kernel.until(({ parent, type }) => parent === id && type === 'stream');
    await kernel.interrupt();
    assert.match((await kernel.outcome(id)).reply.evalue, /KeyboardInterrupt/);
    assert.equal((await kernel.execute('await sim.run(1)')).printed, 'try 2\n');
  });
});
