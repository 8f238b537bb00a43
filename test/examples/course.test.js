import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ficklab } from '../support/command.js';
import { execCells } from '../support/notebooks.js';
import { scratchFolder } from '../support/scratch-folder.js';

const FOLDER = fileURLToPath(new URL('../../notebooks/course/', import.meta.url));
const LESSONS = readdirSync(FOLDER).filter((name) => name.endsWith('.ipynb'));

/** A likely mistake for each exercise. The right answers, worked out on paper, are the lessons' own solutions. */
const MISTAKES = {
  1.1: '(u, D) => u.map((row) => row.map((c, x) => c + D * ((row[x - 1] ?? c) - 2 * c + (row[x + 1] ?? c))))',
  1.2: '4',
  1.3: '1 / 4',
  1.4: '60',
  2.1: '0.2',
  2.2: '1 / 6',
  2.3: '1',
  3.1: '[1 / 9, 9]',
  3.2: '150',
  3.3: '164',
  4.1: '44',
  4.2: '2',
  4.3: '3 / 8',
  5.1: '(u, D) => u.map((c, i) => (c + D * ((u[i - 1] ?? c) + (u[i + 1] ?? c))) / (1 + 2 * D))',
  5.2: '2',
  5.3: '3',
  5.4: '40',
  6.1: '0.25',
  6.2: '2',
  6.3: '800',
  7.1: '2 ** 23',
  7.2: '4.9',
  7.3: '(share, n) => Array(n).fill(0).reduce((u) => Math.fround(u - share * u), 1)',
};

const cellsOf = (folder, name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).cells;
const tagged = (cells, tag) => cells.filter(({ metadata }) => metadata.tags?.includes(tag));
const textOf = (lines) => [lines].flat().join('');
const marksOf = ({ outputs }) => outputs.map(({ data, text }) => textOf(data?.['text/markdown'] ?? text));

async function handOut(...flags) {
  const folder = scratchFolder();
  const { code, stderr } = await ficklab(['course', '--out', folder, ...flags]);
  assert.equal(code, 0, stderr);
  return folder;
}

describe('the course', function () {
  this.timeout(400_000);

  it('runs in the teacher’s edition, where every solution is marked as right', async () => {
    const folder = await handOut('--edition', 'teacher');
    for (const name of LESSONS) {
      const cells = cellsOf(folder, name);
      const outputs = cells.flatMap(({ outputs = [] }) => outputs);
      assert.ok(outputs.some(({ data }) => data?.['image/png']));
      for (const exercise of tagged(cells, 'exercise')) assert.deepEqual(marksOf(exercise), ['✓ **Correct.**'], name);
      for (const { source } of tagged(cells, 'solution')) assert.match(source, /^\*\*Solution\.\*\* [^<]/);
    }
    const [, gap] = /differs by at most ([\d.e-]+)/.exec(
      JSON.stringify(cellsOf(folder, LESSONS[0]).map((cell) => cell.outputs)),
    );
    assert.ok(Number(gap) < 1e-5, `the student's scheme is ${gap} from the solver`);
  });

  it('answers each mistake with a hint, and with nothing else', async () => {
    const exercises = LESSONS.flatMap((name) => tagged(cellsOf(FOLDER, name), 'exercise'));
    const numbers = exercises.map(({ source }) => /check\('(.*?)'/.exec(textOf(source))[1]);
    assert.deepEqual(numbers, Object.keys(MISTAKES));

    const attempts = Object.entries(MISTAKES).map(([number, answer]) => `await check('${number}', ${answer})`);
    const unanswered = exercises.map(({ source }) => textOf(source));
    const files = { 'marking.ts': readFileSync(join(FOLDER, 'marking.ts'), 'utf8') };
    const all = [...attempts, ...unanswered].map((code) => code.replace(/await check.*/, 'display($&);')).join('\n');
    const { written, stderr } = await execCells([`import { check } from './marking.ts';\n${all}`], { files });
    const marks = marksOf(JSON.parse(written).cells[0]).map((mark) => /^(✗|\*Put)/.exec(mark)?.[0] ?? mark);
    assert.deepEqual(marks, [...attempts.map(() => '✗'), ...unanswered.map(() => '*Put')], stderr);
  });

  it('has no outputs and no solutions in the students’ edition, which overwrites nothing', async () => {
    const folder = await handOut();
    assert.deepEqual(readdirSync(folder), [...LESSONS, 'marking.ts']);
    for (const name of LESSONS) {
      const [cells, stored] = [cellsOf(folder, name), cellsOf(FOLDER, name)];
      assert.deepEqual(
        cells.flatMap(({ outputs = [] }) => outputs),
        [],
      );
      assert.doesNotMatch(JSON.stringify(cells), /Solution/);
      assert.equal(cells.length, stored.length - tagged(stored, 'exercise').length);
    }
    writeFileSync(join(folder, LESSONS[0]), 'my work');
    const { code, stderr } = await ficklab(['course', '--out', folder]);
    assert.equal(code, 2);
    assert.match(stderr, /this file exists/);
    assert.equal(readFileSync(join(folder, LESSONS[0]), 'utf8'), 'my work');
  });

  it('is stored as it runs before any exercise is done, in code that a beginner can read', () => {
    for (const name of LESSONS) {
      for (const { source, outputs, execution_count } of cellsOf(FOLDER, name).filter(({ outputs }) => outputs)) {
        assert.ok(execution_count && outputs.every(({ output_type }) => output_type !== 'error'), name);
        assert.doesNotMatch(textOf(source), />> | as const|node:/, name);
      }
    }
  });
});
