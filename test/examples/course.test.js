import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { execCells } from '../support/notebooks.js';

const FOLDER = new URL('../../notebooks/course/', import.meta.url);

/** For each lesson's exercises, the answer as worked out on paper, and a likely mistake. */
const ANSWERS = {
  1: [
    [20, 4],
    [0.5, 0.4],
    [90, 60],
  ],
  2: [
    [-0.2, 0.2],
    [1 / 12, 1 / 8],
    [2 / 3, 1 / 2],
  ],
  3: [
    [
      [1 / 9, 8],
      [1 / 9, 9],
    ],
    [37.5, 150],
    [268, 164],
  ],
  4: [
    [120, 44],
    [4, 2],
    [7, 4],
  ],
  5: [
    [0.4, 0.2],
    [4, 3],
    [20, 40],
  ],
  6: [
    [-0.25, 0.25],
    [40, 2],
    [81, 800],
  ],
};

describe('the exercises of the course', function () {
  this.timeout(120_000);

  for (const [lesson, answers] of Object.entries(ANSWERS)) {
    it(`of lesson ${lesson} accept the right answers and refuse wrong ones`, async () => {
      const name = readdirSync(FOLDER).find((file) => file.startsWith(`${lesson}-`));
      const code = JSON.parse(readFileSync(new URL(name, FOLDER), 'utf8')).cells.filter(
        ({ cell_type }) => cell_type === 'code',
      );
      const sourcesOf = (areExercises) =>
        code
          .filter(({ metadata }) => Boolean(metadata.tags?.includes('exercise')) === areExercises)
          .map(({ source }) => [source].flat().join(''));
      const attempts = sourcesOf(true).flatMap((source, i) =>
        answers[i].map((answer) => [answer].flat().reduce((text, value) => text.replace('NaN', value), source)),
      );

      const { written, stderr } = await execCells([...sourcesOf(false), ...attempts]);
      const marks = JSON.parse(written)
        .cells.slice(-attempts.length)
        .map(({ outputs }) => /[✓✗]/.exec(JSON.stringify(outputs))?.[0]);
      assert.equal(marks.join(''), '✓✗'.repeat(answers.length), stderr);
    });
  }
});
