import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MACHINE = `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`;

const RESULTS = fileURLToPath(new URL('../results/', import.meta.url));
const figures = [];

/** Where a benchmark leaves a file. */
export function resultPath(name) {
  mkdirSync(RESULTS, { recursive: true });
  return join(RESULTS, name);
}

/** Writes all that has been reported as JSON. */
export function saveFigures(topic) {
  const results = { formatVersion: 1, machine: MACHINE, seconds: Math.round(process.uptime()), figures };
  writeFileSync(resultPath(`${topic}.json`), `${JSON.stringify(results, null, 2)}\n`);
}

/**
 * Prints one figure, such as `report('SIMD over JavaScript', 31.2, 'times', { atLeast: 4 })`. A missed target, `atLeast`
 * or `atMost`, is marked and makes the run exit with 1. A text in place of the number is a note, such as a missing peer.
 */
export function report(name, value, unit = '', { atLeast, atMost } = {}) {
  const missed = (atLeast !== undefined && !(value >= atLeast)) || (atMost !== undefined && !(value <= atMost));
  if (missed) process.exitCode = 1;
  figures.push({ name, value, unit, atLeast, atMost, missed });
  const shown = typeof value === 'number' ? String(Number(value.toPrecision(3))) : value;
  const limits = [atLeast !== undefined && `at least ${atLeast}`, atMost !== undefined && `at most ${atMost}`];
  const target = limits.filter(Boolean).join(', ');
  const verdict = target && `(${target})${missed ? ' MISSED' : ''}`;
  console.log(`  ${name.padEnd(64)} ${shown.padStart(8)} ${[unit, verdict].filter(Boolean).join(' ')}`.trimEnd());
}
