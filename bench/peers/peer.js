import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', NUMBA_NUM_THREADS: '1' };

/**
 * A peer at work on one job, in a process of its own, so that its rounds and ficklab's can take turns.
 *
 * Its driver starts in a folder that holds `job.json`, and arrays of float32 as `NAME.in`. For each line of input it
 * takes the job's steps, and prints `round took SECONDS`. After the first round its results are there as `NAME.out`.
 */
export class PeerProcess {
  #folder = mkdtempSync(join(tmpdir(), 'ficklab-peer-'));
  #errors = '';
  #child;
  #lines;

  start(peer, job, arrays) {
    const cwd = this.#folder;
    writeFileSync(join(cwd, 'job.json'), JSON.stringify(job));
    for (const [name, values] of arrays) writeFileSync(join(cwd, `${name}.in`), new Float32Array(values));
    const [program, ...words] = peer.command(job, cwd);
    this.#child = spawn(program, words, { cwd, env: { ...process.env, ...ONE_THREAD } });
    const note = (text) => (this.#errors += text);
    this.#child.stderr.on('data', note);
    for (const source of [this.#child, this.#child.stdin]) source.on('error', note);
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  /** The seconds of one more round. */
  async round() {
    this.#child.stdin.write('\n');
    for (let line = await this.#lines.next(); !line.done; line = await this.#lines.next()) {
      const [, seconds] = /^round took (\S+)$/.exec(line.value) ?? [];
      if (seconds) return Number(seconds);
    }
    throw new Error(`its driver stopped:\n${this.#errors.slice(-2000)}`);
  }

  result(name) {
    return new Float32Array(new Uint8Array(readFileSync(join(this.#folder, `${name}.out`))).buffer);
  }

  stop() {
    this.#child?.kill();
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
