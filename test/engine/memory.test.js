import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PROBE = fileURLToPath(new URL('memory-probe.js', import.meta.url));
const MEGABYTE = 2 ** 20;

async function probe(workload) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', PROBE, workload]);
  return JSON.parse(stdout);
}

describe('memory', function () {
  this.timeout(180_000);

  it('stays flat over 100,000 steps of dividing and dying cells', async () => {
    const { early, late, deaths } = await probe('steps');
    assert.ok(deaths > 20_000, `only ${deaths} cells died`);
    assert.ok(late.held - early.held < MEGABYTE, `it grew from ${early.held} to ${late.held} bytes`);
  });

  it('stays flat over 200 simulations that are made and dropped', async () => {
    // Each holds over 3 MB, so keeping the last 140 would add over 400.
    const { early, late } = await probe('simulations');
    assert.ok(late - early < 50 * MEGABYTE, `its peak grew from ${early} to ${late} bytes`);
  });
});
