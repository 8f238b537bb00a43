import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/**
 * Runs the `ficklab` command, and gives `{ code, signal, stdout, stderr }`. The promise has the process as `child`.
 * `through` is a command that starts Node, such as `['prlimit', '--fsize=1000']`.
 */
export function ficklab(words, { through = [], ...options } = {}) {
  const [program, ...rest] = [...through, process.execPath, MAIN, ...words.map(String)];
  const child = spawn(program, rest, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...output }));
  });
  return Object.assign(ended, { child });
}

const ARRAYS = { '<f4': Float32Array, '<f8': Float64Array, '<i4': Int32Array, '|u1': Uint8Array };

/** The `{ shape, values }` of a `.npy` file. */
export function readNpy(path) {
  const bytes = readFileSync(path);
  const start = 10 + bytes.readUInt16LE(8);
  const [, type, shape] = /'descr': '(.+?)'.*'shape': \((.*?)\)/.exec(bytes.toString('latin1', 10, start));
  return {
    shape: shape.split(',').map(Number),
    values: new ARRAYS[type](new Uint8Array(bytes.subarray(start)).buffer),
  };
}
