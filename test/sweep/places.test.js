import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sweep } from 'ficklab';
import { cpuQuota } from '../../dist/host/node/cores.js';
import { PointQueue } from '../../dist/sweep/places/queue.js';
import { whyNever } from '../../dist/sweep/places/slurm/reasons.js';
import { tokenFor } from '../../dist/sweep/places/tokens.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { DECAY } from '../support/sweeps.js';

describe("a sweep's places", () => {
  it('refuse what cannot work before anything is written', async () => {
    const out = join(scratchFolder(), 'a\\b');
    await assert.rejects(sweep(DECAY, { out, on: 'slurm' }), /backslash; choose another --out/);
    await assert.rejects(sweep(DECAY, { out, partition: 'a' }), /add --on slurm/);
    assert.ok(!existsSync(out));
  });

  it("give a Hub's token only to the user's own servers on that Hub", () => {
    const env = {
      JUPYTERHUB_API_TOKEN: 'secret',
      JUPYTERHUB_HOST: '',
      JUPYTERHUB_PUBLIC_HUB_URL: 'https://hub.example/',
      JUPYTERHUB_SERVICE_PREFIX: '/user/me/first/',
    };
    const tokenAt = (address) => tokenFor(new URL(address), 1, env);
    for (const path of ['me', 'me/second/lab']) assert.equal(tokenAt(`https://hub.example/user/${path}`), 'secret');
    for (const address of [
      'http://hub.example/user/me/',
      'https://hub.example:8443/user/me/',
      'https://other.example/user/me/',
      'https://hub.example/user/meg/',
      'https://hub.example/user/me/../meg/',
    ]) {
      assert.equal(tokenAt(address), '', address);
    }
  });

  it("tell Slurm's reasons that last from those that pass", () => {
    const why = (reason, partitions = ['a']) => whyNever({ reason, partitions });
    for (const reason of ['QOSMaxWallDurationPerJobLimit', 'AssocMaxCpuMinutesPerJobLimit']) {
      assert.match(why(reason), /lower --time/);
    }
    for (const reason of ['QOSMaxMemoryPerJob', 'AssocMaxMemPerNode']) assert.match(why(reason), /lower --memory/);
    for (const reason of ['InvalidAccount', 'QOSMinGRES', 'BadConstraints']) assert.match(why(reason), /SBATCH_/);
    for (const reason of ['QOSMaxJobsPerUserLimit', 'QOSMaxNodePerUserLimit', 'AssocGrpCpuLimit', 'JobHeldUser']) {
      assert.equal(why(reason), undefined);
    }
    assert.equal(why('PartitionTimeLimit', ['short', 'long']), undefined);
  });

  it('count the first result of a point that two have run', () => {
    const results = [];
    const queue = new PointQueue([{ id: 'a' }, { id: 'b' }], (_, result) => results.push(result));
    const [a] = queue.takeNow(1);
    queue.offer([a]);
    assert.deepEqual(queue.takeNow(), [{ id: 'b' }, a]);
    for (const result of ['first', 'second']) queue.finish(a, result);
    queue.offer([a]);
    assert.deepEqual([results, queue.takeNow()], [['first'], []]);
  });

  it("keep to a container's quota of cores, in both versions of control groups", () => {
    const quotaWith = (cgroup, files) => {
      const entries = Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, `${text}\n`]);
      return cpuQuota(scratchFolder({ 'proc/self/cgroup': cgroup, ...Object.fromEntries(entries) }));
    };
    assert.equal(quotaWith('0::/\n', { 'cpu.max': '200000 100000' }), 2);
    assert.equal(quotaWith('0::/pod/app\n', { 'pod/cpu.max': '50000 100000', 'pod/app/cpu.max': 'max 100000' }), 0.5);
    const first = (quota) => ({ 'cpu/cpu.cfs_quota_us': quota, 'cpu/cpu.cfs_period_us': 100000 });
    assert.equal(quotaWith('3:cpuset:/\n2:cpu,cpuacct:/docker/1f\n', first(300000)), 3);
    assert.equal(quotaWith('1:cpu:/\n0::/\n', first(-1)), Infinity);
  });
});
