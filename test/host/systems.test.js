import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { writeWhole } from '../../dist/host/files/whole-file.js';
import { lastingPath } from '../../dist/jupyter/kernelspec.js';
import { scratchFolder } from '../support/scratch-folder.js';

const IS_WINDOWS = process.platform === 'win32';

describe('a file that another program holds', () => {
  const { renameSync } = fs;
  afterEach(() => (fs.renameSync = renameSync));

  /** Gives the path of a file for which the system refuses so many renames. */
  function heldFor(refusals) {
    fs.renameSync = (...paths) => {
      if (refusals-- <= 0) return renameSync(...paths);
      throw Object.assign(new Error('held'), { code: IS_WINDOWS ? 'EPERM' : 'EBUSY', syscall: 'rename' });
    };
    return join(scratchFolder({ 'results.csv': 'old' }), 'results.csv');
  }

  it('is replaced once it is let go', () => {
    const path = heldFor(3);
    writeWhole(path, ['new']);
    assert.equal(fs.readFileSync(path, 'utf8'), 'new');
  });

  it('is otherwise kept, with the advice to close it', () => {
    const path = heldFor(Infinity);
    assert.throws(() => writeWhole(path, ['new']), /results\.csv: .*another program has it open/);
    assert.deepEqual([fs.readdirSync(dirname(path)), fs.readFileSync(path, 'utf8')], [['results.csv'], 'old']);
  });
});

if (!IS_WINDOWS)
  describe('after an upgrade', () => {
    it("the kernel's path to Node still holds", () => {
      const versions = ['Cellar/node@22/22.1_1', 'Cellar/node/24.0', 'snap/node/907', 'nvm/v22'];
      const root = scratchFolder(Object.fromEntries(versions.map((folder) => [`${folder}/bin/node`, ''])));
      fs.mkdirSync(join(root, 'opt'));
      fs.symlinkSync('../Cellar/node@22/22.1_1', join(root, 'opt/node@22'));
      fs.symlinkSync('907', join(root, 'snap/node/current'));
      assert.deepEqual(
        versions.map((folder) => lastingPath(join(root, folder, 'bin/node'))),
        ['opt/node@22', 'Cellar/node/24.0', 'snap/node/current', 'nvm/v22'].map((to) => join(root, to, 'bin/node')),
      );
    });

    it('the private environment is linked to the new Python', () => {
      const FICKLAB_VENV = scratchFolder({ 'package.json': '{}', 'bin/activate': '' });
      fs.symlinkSync(join(FICKLAB_VENV, 'gone'), join(FICKLAB_VENV, 'bin/python3'));
      fs.symlinkSync('python3', join(FICKLAB_VENV, 'bin/python'));
      const module = new URL('../../dist/python/process/environment.js', import.meta.url);
      const code = `import('${module}').then(({ ownPython }) => process.stdout.write(ownPython()))`;
      const python = execFileSync(process.execPath, ['-e', code], { env: { ...process.env, FICKLAB_VENV } });
      assert.equal(String(execFileSync(String(python), ['-c', 'import sys; print(sys.prefix)'])), `${FICKLAB_VENV}\n`);
    });
  });
