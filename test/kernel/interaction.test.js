import assert from 'node:assert/strict';
import { startKernel } from '../support/kernel-client.js';
import { modelCell } from '../support/model-cell.js';
import { HAS_SIGNALS } from '../support/platform.js';

describe('a running kernel', () => {
  let kernel;
  before(
    async () => (kernel = await startKernel({ 'spin.ts': 'export function spin() { console.log(0); for (;;); }' })),
  );
  after(() => kernel.stop());

  /** Starts a cell and waits until it prints. */
  async function started(code) {
    const id = await kernel.start(code);
    await kernel.until(({ parent, type }) => parent === id && type === 'stream');
    return id;
  }

  async function interrupted(code, times = 1) {
    const id = await started(code);
    for (let i = 0; i < times; i++) await kernel.interrupt();
    const { reply } = await kernel.outcome(id);
    assert.equal(reply.status, 'error');
    return reply;
  }

  const move = (slider, value) => ({ comm_id: slider.comm_id, data: { method: 'update', state: { value } } });
  const isSlider = ({ data }) => data?.state?._model_name?.endsWith('SliderModel');

  describe('on an interrupt', () => {
    const endless = {
      'a loop': 'while (true) {}',
      'a loop after an await': 'await 0; for (let i = 0; i < 1e18; i++) sum += i',
      'a loop that catches errors': 'for (;;) try { for (;;); } catch {}',
      'a loop that sleeps': 'await (async () => { for (;;) await new Promise((wake) => setTimeout(wake, 1e6)) })()',
      'a loop in an imported file': "(await import('./spin')).spin()",
      'a recursion': 'const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); fib(99)',
      'a promise that never settles': 'await new Promise(() => {})',
      'a question': 'input("?")',
    };
    for (const [name, code] of Object.entries(endless)) {
      it(`stops ${name} and keeps the variables`, async () => {
        const reply = await interrupted(`let mark = 1, sum = 0; console.log('going'); ${code}; mark = 2`);
        assert.equal(reply.ename, 'Interrupted');
        assert.equal(await kernel.evaluate('mark'), '1');
      });
    }

    if (HAS_SIGNALS)
      it('hears the signal too, in a loop, time after time', async () => {
        for (const code of ['for (;;);', 'await 0; process.on("SIGINT", () => {}); for (;;);', 'input("?")']) {
          const id = await started(`console.log('going'); ${code}`);
          kernel.process.kill('SIGINT');
          assert.equal((await kernel.outcome(id)).reply.ename, 'Interrupted');
        }
      });

    it('stops a run between steps, which then goes on as if never stopped', async () => {
      for (const name of ['stopped', 'unbroken']) await kernel.evaluate(modelCell(name));
      await kernel.evaluate(`class Feed extends SteppableBasePy {
        step(mcs) {
          if (mcs === 2) console.log('going');
          for (let pass = 0; pass < 20; pass++) for (const [x, y, z] of this.everyPixel()) this.field.FGF[x, y, z] += 0.01;
        }
      }
      for (const each of [stopped, unbroken]) each.register(new Feed())`);
      assert.equal((await interrupted('await stopped.run(1e9)')).ename, 'Interrupted');
      const same = `await stopped.run(3); await unbroken.run(stopped.mcs);
        String(stopped.field.FGF.toArray()) === String(unbroken.field.FGF.toArray())`;
      assert.equal(await kernel.evaluate(same), 'true');
    });

    it('breaks into a step that never ends when asked again, and says so', async () => {
      const stuck = 'class Feed extends SteppableBasePy { step() { console.log("going"); for (;;); } }';
      const reply = await interrupted(`${stuck}; stopped.register(new Feed()); await stopped.run(1)`, 2);
      assert.match(reply.evalue, /half done/);
    });
  });

  for (const content of [
    { code: 'console.log("hidden")', silent: true },
    { code: '', user_expressions: { a: '1' } },
  ]) {
    it(`shows what timers print and throw after ${JSON.stringify(content)}`, async () => {
      await kernel.evaluate(
        `let late: any; void new Promise((wake) => (late = wake)).then(() => { console.log('late'); throw 'up' })`,
      );
      const before = kernel.messages.length;
      const { printed } = await kernel.request('execute_request', {
        ...content,
        code: `${content.code}; setTimeout(late, ${content.silent ? 200 : 0})`,
      });
      const texts = () =>
        kernel.messages
          .slice(before)
          .map((message) => message.content.text ?? '')
          .join('');
      await kernel.until(() => texts().includes('up'));
      assert.doesNotMatch(printed, /hidden/);
      assert.match(texts(), /^late\n.*up\n$/);
    });
  }

  it('quotes the right lines after code that is kept out of the history', async () => {
    await kernel.evaluate('function first() { throw new Error("a") }');
    await kernel.request('execute_request', {
      code: 'function second() { throw new Error("b") }',
      store_history: false,
    });
    await kernel.request('execute_request', { code: '"something else"', silent: true });
    for (const name of ['first', 'second'])
      assert.match((await kernel.execute(`${name}()`)).reply.traceback[1], new RegExp(`1 \\| function ${name}`));
  });

  it('shows what child processes print to its own output, in order', async () => {
    const { of, result } = await kernel.execute(`
      import { execFileSync, spawn, spawnSync } from 'node:child_process';
      const saying = (word) => ['-e', 'console.log("' + word + '"); console.error("' + word.toUpperCase() + '")'];
      console.log('a');
      const returned = execFileSync(process.execPath, saying('b'), { stdio: 'inherit' });
      spawnSync(process.execPath, saying('c'), { stdio: ['ignore', 2, process.stdout] });
      await new Promise((end) => spawn(process.execPath, saying('d'), { stdio: 'inherit' }).on('close', end));
      [returned, spawnSync(process.execPath, saying('e'), { encoding: 'utf8' }).stdout]`);
    const printed = (stream) =>
      of('stream')
        .map(({ name, text }) => (name === stream ? text : ''))
        .join('');
    assert.deepEqual([printed('stdout'), printed('stderr')], ['a\nb\nC\nd\n', 'B\nc\nD\n']);
    assert.equal(result, "[ null, 'e\\n' ]");
  });

  it('asks for input', async () => {
    const id = await kernel.start('input("Name? ").toUpperCase()');
    const question = await kernel.until(({ parent, type }) => parent === id && type === 'input_request');
    assert.equal(question.content.prompt, 'Name? ');
    await kernel.send('input_reply', { value: 'fick' }, { channel: 'stdin' });
    assert.equal((await kernel.outcome(id)).result, "'FICK'");
  });

  it('aborts the cells queued behind an error, and no later one', async () => {
    const ids = [await kernel.start('let reached = 0; throw new Error("stop")'), await kernel.start('reached = 1')];
    assert.equal((await kernel.outcome(ids[0])).reply.status, 'error');
    assert.equal((await kernel.outcome(ids[1])).reply.status, 'aborted');
    assert.equal(await kernel.evaluate('reached'), '0');
  });

  it('drops a message with a bad signature in silence', async () => {
    const before = kernel.messages.length;
    await kernel.start('reached = 2', { key: 'another key' });
    const id = await kernel.start('reached');
    assert.equal((await kernel.outcome(id)).result, '0');
    assert.ok(kernel.messages.slice(before).every(({ parent }) => parent === id));
  });

  const inCell = { metadata: { cellId: 'one' } };

  it('has logarithmic sliders', async () => {
    const first = await kernel.execute(
      'await interact({ k: { min: 1e-4, max: 10, log: true } }, ({ k }) => k)',
      inCell,
    );
    const slider = first.of('comm_open').find(isSlider);
    const { _model_name, min, max, value } = slider.data.state;
    assert.deepEqual([_model_name, min, max, value], ['FloatLogSliderModel', -4, 1, 1e-4]);
    const [update] = (await kernel.request('comm_msg', move(slider, 0.01))).of('update_display_data');
    assert.equal(update.data['text/plain'], '0.01');
    const refused = await kernel.execute('await interact({ k: { min: 0, max: 1, log: true } }, () => {})');
    assert.match(refused.of('error')[0].evalue, /needs a min above 0/);
  });

  describe('with a slider', () => {
    const code = `await interact({ D: { min: 0, max: 1, value: 0.5 } }, ({ D }) => {
      if (D > 0.9) throw new Error('too high');
      if (D < 0.2) console.warn('low');
      return D * 2;
    })`;
    const texts = (outputs) => outputs.map(({ data }) => data['text/plain']);
    let slider;

    it('draws at once, and again in the same place', async () => {
      const first = await kernel.execute(code, inCell);
      slider = first.of('comm_open').find(isSlider);
      assert.deepEqual(texts(first.of('display_data')), ['D = 0.5  (slider from 0 to 1)', '1']);
      const [update] = (await kernel.request('comm_msg', move(slider, 0.1 + 0.2))).of('update_display_data');
      assert.deepEqual([update.data['text/plain'], update.transient], ['0.6', first.of('display_data')[1].transient]);
    });

    it('shows warnings and errors in place, and clears them', async () => {
      const redrawn = async (value) =>
        texts((await kernel.request('comm_msg', move(slider, value))).of('update_display_data'));
      assert.deepEqual(await redrawn(0.1), ['low\n']);
      assert.match((await redrawn(1))[0], /too high/);
      assert.deepEqual(await redrawn(0.4), ['0.8', '']);
    });

    it('gives its state to a page that was reloaded', async () => {
      await kernel.request('comm_open', { comm_id: 'control', target_name: 'jupyter.widget.control', data: {} });
      const { of } = await kernel.request('comm_msg', { comm_id: 'control', data: { method: 'request_states' } });
      assert.equal(of('comm_msg')[0].data.states[slider.comm_id].state.value, 0.4);
    });

    it('lets it go when its cell runs again', async () => {
      await kernel.execute('1', inCell);
      assert.deepEqual((await kernel.request('comm_info_request', {})).reply.comms, {});
    });

    it('steers a run while it runs', async () => {
      await kernel.evaluate(modelCell());
      const id = await started(`class Steered extends SteppableBasePy {
        start() { this.addSteeringParam({ name: 'rate', val: 1, minVal: 0, maxVal: 10 }); console.log('going') }
        step() { if (this.getSteeringParam('rate') === 7) this.stopSimulation() }
      }
      sim.register(new Steered()); await sim.run(1e9); sim.getSteeringParam('rate')`);
      const { content } = await kernel.until(({ parent, content }) => parent === id && isSlider(content));
      await kernel.request('comm_msg', move(content, 7));
      assert.equal((await kernel.outcome(id)).result, '7');
    });
  });

  describe('at the end', () => {
    it('shuts down, even from a loop, and says whether to restart', async () => {
      await started('console.log("going"); for (;;);');
      const id = await kernel.send('shutdown_request', { restart: true }, { channel: 'control' });
      assert.deepEqual((await kernel.outcome(id)).reply, { status: 'ok', restart: true });
      assert.deepEqual(await kernel.exited, [0, null]);
    });
  });
});
