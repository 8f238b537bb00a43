import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ficklab } from '../support/command.js';
import { execCells, notebookText } from '../support/notebooks.js';
import { python } from '../support/python.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { execStory } from '../support/story.js';

describe('ficklab exec', () => {
  it("writes a valid notebook that holds a slider's first picture", async () => {
    const { code, path, written } = await execStory();
    assert.equal(code, 0);
    execFileSync(python(), [
      '-c',
      'import sys, json, nbformat; nbformat.validate(json.load(open(sys.argv[1], "rb")))',
      path,
    ]);
    const [, , printing, slider, last] = JSON.parse(written).cells;
    assert.deepEqual(printing.outputs, [{ output_type: 'stream', name: 'stdout', text: '<b>\nfound\n' }]);
    assert.ok(slider.outputs.some(({ data }) => 'image/png' in data));
    assert.deepEqual([last.execution_count, last.outputs[0].data], [4, { 'text/plain': '3' }]);
  });

  it('exits 1 at a failing cell, and keeps the outputs up to it', async () => {
    const expected = { source: 'throw 1', metadata: { tags: ['raises-exception'] } };
    const { code, stderr, written } = await execCells([expected, '1', '\nthrow new Error("no")', '2']);
    assert.equal(code, 1);
    assert.match(stderr, /in\.ipynb: error: cell 3 failed[^]*Error: no[^]*In\[3\]:2:7/);
    const types = JSON.parse(written).cells.map(({ outputs }) => outputs[0]?.output_type);
    assert.deepEqual(types, ['error', 'execute_result', 'error', undefined]);
  });

  it("keeps a child process's output, and no half of a surrogate pair", async () => {
    const child = `require('node:child_process').spawnSync(process.execPath, ['-p', '7'], { stdio: 'inherit' });`;
    const { written } = await execCells([`${child} console.log('😀'[0])`]);
    assert.equal(JSON.parse(written).cells[0].outputs[0].text, '7\n\ufffd\n');
  });

  it('counts a cell that ends the process as failing', async () => {
    const { code, stderr } = await execCells(['process.exit(0)', '1']);
    assert.equal(code, 1);
    assert.match(stderr, /cell 1 failed[^]*exit code 0/);
  });

  const refused = [
    ['{\n "cells": [],,\n}', 'out.ipynb', /in\.ipynb:2:14: error: this is not valid JSON/],
    ['{}', 'out.ipynb', /not a notebook/],
    [notebookText([{ source: 7 }]), 'out.ipynb', /cell 1 lacks/],
    [notebookText([]).replace('typescript', 'python'), 'out.ipynb', /is in python/],
    [notebookText([]), 'out.pdf', /ends in \.ipynb or \.html/],
    [notebookText([]), join('in.ipynb', 'out.html'), /cannot write here/],
  ];
  for (const [text, out, message] of refused) {
    it(`exits 2 with ${message}`, async () => {
      const { code, stderr } = await ficklab(['exec', 'in.ipynb', '--out', out], {
        cwd: scratchFolder({ 'in.ipynb': text }),
      });
      assert.equal(code, 2);
      assert.match(stderr, message);
    });
  }
});
