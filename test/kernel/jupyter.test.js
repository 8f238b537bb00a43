import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { KernelManager, ServerConnection } from '@jupyterlab/services';
import { ficklab } from '../support/command.js';
import { addressOf, jupyterEnvironment } from '../support/jupyter.js';
import { execCells, notebookText } from '../support/notebooks.js';
import { python } from '../support/python.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { modelCell } from '../support/model-cell.js';

describe('ficklab install', () => {
  it('registers a kernel that passes jupyter_kernel_test', async () => {
    const env = jupyterEnvironment();
    assert.equal((await ficklab(['install'], { env })).code, 0);
    const script = fileURLToPath(new URL('conformance.py', import.meta.url));
    const { stderr } = await promisify(execFile)(python(), [script], { env, cwd: scratchFolder() });
    assert.match(stderr, /Ran 1\d tests.*\n\nOK\n/);
  });

  it('installs under a prefix, where Jupyter finds it', async () => {
    const prefix = scratchFolder();
    await ficklab(['install', '--prefix', prefix]);
    const env = { ...jupyterEnvironment(), JUPYTER_PATH: join(prefix, 'share', 'jupyter') };
    const { stdout } = await promisify(execFile)(python(), ['-m', 'jupyter_client.kernelspecapp', 'list'], { env });
    assert.ok(stdout.includes(join(prefix, 'share', 'jupyter', 'kernels', 'ficklab')), stdout);
  });

  it('refuses two places at once', async () => {
    assert.equal((await ficklab(['install', '--user', '--prefix', scratchFolder()])).code, 2);
  });
});

describe('nbconvert', () => {
  it("shows a saved notebook's picture, table and slider value with no script", async () => {
    const slider = 'await interact({ n: { min: 1, max: 9 } }, () => sim.field.FGF);';
    const { path } = await execCells([modelCell(), 'sim', slider]);
    const command = ['-m', 'nbconvert', '--to', 'html', '--template', 'basic', '--stdout', path];
    const { stdout } = await promisify(execFile)(python(), command, { env: jupyterEnvironment() });
    assert.match(stdout, /<img alt="FGF[^"]*" src="data:image\/png;base64,iVBOR/);
    assert.match(stdout, /<table/);
    assert.match(stdout, /n = 1 +\(slider from 1 to 9\)/);
    assert.doesNotMatch(stdout, /<script/);
  });
});

describe('ficklab lab with no Python', () => {
  it('says what to install', async () => {
    const env = { PATH: scratchFolder(), FICKLAB_VENV: join(scratchFolder(), 'venv') };
    const { code, stderr } = await ficklab(['lab', '--no-browser'], { env });
    assert.equal(code, 1);
    assert.match(stderr, /error: JupyterLab needs Python 3\.9 or later[^\n]*\n$/);
  });
});

describe('ficklab lab, where the server requires encryption', () => {
  let lab, url, manager, kernel;

  before(async () => {
    python();
    const notebook = join(scratchFolder({ 'mine.ipynb': notebookText([]) }), 'mine.ipynb');
    const config = JSON.stringify({ MappingKernelManager: { transport_encryption: 'required' } });
    const JUPYTER_CONFIG_DIR = scratchFolder({ 'jupyter_server_config.json': config });
    const env = { ...jupyterEnvironment('secret'), JUPYTER_CONFIG_DIR };
    lab = ficklab(['lab', notebook, '--no-browser', '--port', 0], { env });
    url = await addressOf(lab.child);
    const serverSettings = ServerConnection.makeSettings({
      baseUrl: url,
      wsUrl: url.replace('http', 'ws'),
      token: 'secret',
    });
    manager = new KernelManager({ serverSettings });
    kernel = await manager.startNew({ name: 'ficklab' });
  });

  after(async () => {
    await kernel?.shutdown();
    manager?.dispose();
    lab.child.kill();
    await once(lab.child, 'exit');
  });

  async function execute(code, onMessage = () => {}) {
    const outputs = {};
    const future = kernel.requestExecute({ code });
    future.onIOPub = ({ header, content }) => onMessage(header.msg_type, (outputs[header.msg_type] = content));
    return { ...(await future.done).content, outputs };
  }

  it('opens the notebook, and lets no one in without the token', async () => {
    const start = await fetch(`${url}?token=secret`, { redirect: 'manual' });
    assert.match(start.headers.get('location'), /\/lab\/tree\/mine\.ipynb/);
    assert.equal((await fetch(`${url}api/kernels`)).status, 403);
  });

  it('gives a field as a Plotly heatmap with a PNG beside it', async () => {
    await execute(modelCell());
    const { data } = (await execute('await sim.run(5); sim.field.FGF')).outputs.execute_result;
    assert.equal(data['application/vnd.plotly.v1+json'].data[0].type, 'heatmap');
    assert.equal(Buffer.from(data['image/png'], 'base64').toString('latin1', 1, 4), 'PNG');
  });

  it('has its keys', async () => {
    const { outputs } = await execute(`Object.keys(require(process.argv[2])).includes('curve_secretkey')`);
    assert.equal(outputs.execute_result.data['text/plain'], 'true');
  });

  it('saves outputs that held half of a surrogate pair', async () => {
    const { outputs } = await execute(String.raw`console.log('😀'[0], '😀', '\\ud83d'); throw new Error('😀'[1])`);
    assert.equal(outputs.stream.text, '\ufffd 😀 \\ud83d\n');
    const content = JSON.parse(notebookText(['']));
    content.cells[0].outputs = ['stream', 'error'].map((type) => ({ output_type: type, ...outputs[type] }));
    const body = JSON.stringify({ type: 'notebook', content });
    assert.equal((await fetch(`${url}api/contents/mine.ipynb?token=secret`, { method: 'PUT', body })).status, 200);
  });

  it('interrupts a loop and keeps the variables', async () => {
    const { ename } = await execute('console.log(1); for (;;);', (type) => type === 'stream' && kernel.interrupt());
    assert.equal(ename, 'Interrupted');
    assert.equal((await execute('sim.mcs')).outputs.execute_result.data['text/plain'], '5');
  });

  it('restarts with no variables', async () => {
    await kernel.restart();
    const { evalue, execution_count: count } = await execute('sim');
    assert.deepEqual([evalue, count], ["Cannot find name 'sim'.", 1]);
  });
});
