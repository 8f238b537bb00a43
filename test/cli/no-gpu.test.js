import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ficklab } from '../support/command.js';
import { OPENCL_MODEL } from '../support/opencl-model.js';
import { scratchFolder } from '../support/scratch-folder.js';

async function run(...flags) {
  const cwd = scratchFolder({ 'model.xml': OPENCL_MODEL });
  const env = { ...process.env, NODE_PATH: '', HOME: cwd, USERPROFILE: cwd };
  return { ...(await ficklab(['run', 'model.xml', '--out', 'out', ...flags], { cwd, env })), out: join(cwd, 'out') };
}

describe('ficklab run, without the GPU packages', () => {
  it('refuses --backend gpu, says what to install and writes nothing', async () => {
    const { code, stderr, out } = await run('--backend', 'gpu');
    assert.equal(code, 2);
    assert.match(stderr, /^ficklab: error: .*gpu\.js is not installed.*npm install .*gpu\.js.*webgpu.*\n$/);
    assert.ok(!existsSync(out));
  });

  for (const [flags, backend, reason] of [
    [[], 'wasm', 'gpu.js is not installed'],
    [['--backend', 'js'], 'js', 'the js back end was chosen'],
  ]) {
    it(`runs the OpenCL solver on ${backend}, and says why`, async () => {
      const { code, stderr, out } = await run(...flags);
      assert.equal(code, 0);
      assert.match(stderr, new RegExp(`model.xml:3:3: warning: DiffusionSolverFE_OpenCL runs on the CPU.*${reason}`));
      const report = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
      assert.deepEqual([report.backend, report.adapter], [backend, undefined]);
    });
  }
});
