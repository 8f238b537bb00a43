import assert from 'node:assert/strict';
import { join } from 'node:path';
import { formatWarnings } from '../../dist/compiler/compile.js';
import { parse } from '../../dist/compiler/typescript.js';
import { importScript } from '../../dist/host/import-script.js';
import { scratchFolder } from '../support/scratch-folder.js';

const warningsOf = (source) => formatWarnings(parse(source), 'a.ts');

describe('^ in a script', () => {
  it('gets a warning where it looks like a power', () => {
    for (const source of [
      '0.5^2',
      'x ^ 2 + y ^ 2',
      '(x - 20) ^ 2',
      'Math.exp(-(r ^ 2) / 50)',
      '2 ^ generations',
      '3 * 10 ^ -4',
      'cell.volume ^ (1 / 3)',
      'r ^ -1',
      'c ^ n / (k ^ n + c ^ n)',
      'dose ^ this.hillCoefficient',
      'a^b',
      'const keep = 0.9; keep ^ mcs',
      'Math.E ^ t',
      'f[x, y, 0] ^ 3',
      'level ^= 0.5',
      '(0.5 ^ 2) | 0',
    ])
      assert.match(warningsOf(source), /warning: \^ is an exclusive or.*\*\*/, source);
  });

  it('gets none where it is about bits', () => {
    for (const source of [
      'a ^ b',
      'side ^ 1',
      'state ^= 2',
      'x ^= x << 13',
      't = t ^ (t >>> 15)',
      'Math.imul(t^u, 61)',
      'word^0xff',
      'seed^2',
      'const hash = a^b',
      '(a^b) >>> 0',
      '(x ^ 2) | 0',
      '(x^y) & 1',
      '~(a^b)',
      'x * 73856093 ^ y * 19349663',
      'value ^ 255',
      'h ^ text.charCodeAt(i)',
      'x ** 2; "x^2"; /^2/; `U^2` // 0.5^2',
    ])
      assert.equal(warningsOf(source), '', source);
  });

  it('is reported with its place before the script runs, in imported files too', async () => {
    const folder = scratchFolder({
      'a.ts': "import { half } from './b.ts';\nconsole.warn('runs');\nexport default half;",
      'b.ts': '\nexport const half: number = 0.5^2;',
    });
    const [said, { warn }] = [[], console];
    console.warn = (text) => said.push(text);
    await importScript(join(folder, 'a.ts')).finally(() => (console.warn = warn));
    assert.equal(said.length, 2);
    assert.match(said[0], /b\.ts:2:32: warning: \^ is/);
  });
});
