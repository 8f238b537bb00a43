import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { scratchFolder } from './scratch-folder.js';
import { until } from './until.js';

/**
 * Starts a real Slurm of one node on loopback, which takes arrays of up to four tasks. `settings` are more
 * lines for its configuration.
 * Gives `{ env, ask(command, ...words), stop() }`. Slurm's commands find it only through `env`.
 */
export async function startSlurm(settings = []) {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  const env = { ...process.env, SLURM_CONF: at('slurm.conf'), PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) };
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(env.SLURM_CONF, configuration(at, await freePort(), await freePort()) + settings.join('\n'));

  const daemons = [];
  const start = async (command, ...words) => {
    const daemon = spawn(command, words, { env, stdio: 'ignore' });
    await once(daemon, 'spawn');
    daemons.unshift({ daemon, ended: once(daemon, 'exit') });
  };
  const stop = async () => {
    for (const { daemon, ended } of daemons) if (daemon.kill()) await ended;
  };
  try {
    const files = { 'key-file': 'munge.key', socket: 'munge.sock', 'pid-file': 'munge.pid', 'seed-file': 'munge.seed' };
    await start('munged', '-F', '-f', ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`));
    await until(() => existsSync(at('munge.sock')));
    await start('slurmctld', '-D');
    await start('slurmd', '-D', '-N', 'node');
    await until(() => spawnSync('sinfo', ['-h', '-o', '%t'], { env, encoding: 'utf8' }).stdout.trim() === 'idle');
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, stop, ask: (command, ...words) => execFileSync(command, words, { env, encoding: 'utf8' }).trim() };
}

/**
 * Clusters and limits for users need a database. In this environment the commands act as if the local cluster were idle
 * and had no limit, while `--clusters=far` reached one that takes a single job, and refused more in Slurm's own words.
 */
export function asFarCluster(env) {
  const folder = scratchFolder();
  const far = join(folder, 'far');
  const refusal = 'QOSMaxSubmitJobPerUserLimit\\nsbatch: error: Job violates accounting/QOS policy';
  const scripts = {
    scontrol: '[ "$1" = --clusters=far ] && shift; exec scontrol "$@"',
    squeue: `if [ "$1" = --clusters=far ]; then shift; echo CLUSTER: far; exec squeue "$@"; fi
      squeue "$@" | grep -vF -f ${far}; exit 0`,
    sbatch: `[ "$1" = --clusters=far ] || exec sbatch "$@"; shift
      if [ -s ${far} ] || [ "$2" != --array=0-0 ]; then printf 'sbatch: error: ${refusal}' >&2; exit 1; fi
      echo "\${1#--job-name=}" > ${far}; exec sbatch "$@"`,
  };
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!/bin/sh\nPATH=\${PATH#*:}\n${script}\n`, { mode: 0o755 });
  }
  return { ...env, PATH: folder + delimiter + env.PATH };
}

function configuration(at, controllerPort, nodePort) {
  const [host] = hostname().split('.');
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthInfo=socket=${at('munge.sock')}
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
SlurmctldLogFile=${at('slurmctld.log')}
SlurmdLogFile=${at('slurmd.log')}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=4
NodeName=node NodeHostname=${host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node MaxTime=10
PartitionName=closed Nodes=node State=DOWN
`;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
