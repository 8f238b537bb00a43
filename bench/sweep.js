import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { fastest, modelPath } from './support/timing.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

/** The whole command is held to its cores, since a lone worker would otherwise compile and write on the second. */
export default async function (report) {
  if (availableParallelism() < 2 || process.platform !== 'linux')
    return report('1,000 points', 'needs two cores on Linux');
  const cwd = mkdtempSync(join(tmpdir(), 'ficklab-bench-'));
  const model = readFileSync(modelPath('gray-scott'), 'utf8');
  writeFileSync(
    join(cwd, 'model.xml'),
    model.replaceAll('256', '64').replaceAll('128', '32').replace('0.035', '{{feed}}'),
  );
  const sweep = [
    'sweep',
    'model.xml',
    '--out',
    'out',
    '--overwrite',
    '--steps=200',
    '--set',
    'feed=linspace(0.02,0.05,1000)',
  ];
  const on = (cores) => async () => {
    const { stderr } = await promisify(execFile)('taskset', ['-c', cores, process.execPath, MAIN, ...sweep], { cwd });
    if (!stderr.includes('1000 ok')) throw new Error(stderr);
  };
  try {
    const [one, two] = await fastest([on('0'), on('0,1')], 3);
    report('1,000 points of 64×64 and 200 steps, one core', one, 's');
    report('1,000 points, two cores over one', one / two, 'times', { atLeast: 1.7 });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
