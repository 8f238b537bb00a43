import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compileExpression } from '../../dist/expression/evaluate.js';
import { MAX_DEPTH, parseExpression } from '../../dist/expression/parse.js';

async function valueOf(text, variables = { x: 3, y: 2 }) {
  const names = Object.keys(variables);
  return compileExpression(await parseExpression(text, names), names)(Float64Array.from(Object.values(variables)));
}

describe('formulas', () => {
  const AS_IN_MUPARSER = {
    '-x^2': -9,
    '2^3^2': 512,
    '2^-y^2': 1 / 16,
    'x*-2': -6,
    'x--2': 5,
    '12/y/x': 2,
    '1.e1+.5+5E-1': 11,
    '3>2>1': 0,
    'x==y<1': 1,
    '1==1+1e-13': 0,
    '1||0&&0': 1,
    '(x/6)||0': 1,
    'x&&y': 1,
    'x<1 ? 1 : x<4 ? y ? 5 : 6 : 7': 5,
    'log(_e)': 1,
    'log10(1000)': 3,
    'rint(-2.5)': -2,
    'sign(0)': 0,
    'atan2(0,-1)': Math.PI,
    'min(x,y,7)': 2,
    'max(x)': 3,
    'sum(x,y,1)': 6,
    'avg(x,y,1)': 2,
    'sqrt(-1)': NaN,
    '1/0': Infinity,
    '1^(1/0)': 1,
    '-4': -4,
  };
  for (const [text, value] of Object.entries(AS_IN_MUPARSER)) {
    it(`${text} is ${value}`, async () => assert.equal(await valueOf(text), value));
  }

  it("keeps full precision where muParser's shortcuts lose it", async () => {
    for (const [text, value] of Object.entries({ '0.5||0': 1, _pi: Math.PI, 'log2(2^29)': 29 }))
      assert.equal(await valueOf(text), value);
    assert.ok(Math.abs((await valueOf('asinh(-1e9)')) + Math.log(2e9)) < 1e-12);
  });

  it('takes the names that mathjs or JavaScript reserve as plain variables', async () => {
    const variables = Object.fromEntries(['not', 'in', 'mod', 'i', 'E', '__proto__', 'é'].map((name) => [name, 2]));
    assert.equal(await valueOf('not+in*mod-i+E^__proto__/é', variables), 6);
  });

  const REFUSED = [
    ['x=7', /write == to compare/],
    ['1,2,x', /commas only between arguments/],
    ['x?1', /test \? a : b/],
    ['2x', /operator is missing between "2" and "x"/],
    ['x**2', /write \^/],
    ['pow(x,2)', /write a\^b/],
    ['pi', /did you mean "_pi"/],
    ['X', /unknown variable "X"/],
    ['sin(x,y)', /give it 1/],
    ['(x', /never closed/],
    ['x+', /ends with "\+"/],
    ['process.exit(1)', /"\." is not allowed/],
    ['constructor(x)', /unknown function "constructor"/],
    [`${'('.repeat(101)}x${')'.repeat(101)}`, /limit of 100/],
    [`${'-'.repeat(3000)}x`, /limit of 500/],
    [`sum(${'x,'.repeat(1000)}x)`, /limit of 500/],
    [`${'x+'.repeat(1e5)}x`, /limit of 4000/],
  ];
  for (const [text, message] of REFUSED) {
    it(`refuses ${text.slice(0, 20)}`, () => assert.rejects(valueOf(text), message));
  }

  it('evaluates a sum that is as deep as the limit', async () => {
    assert.equal(await valueOf(`${'y+'.repeat(MAX_DEPTH)}y`), 2 * (MAX_DEPTH + 1));
  });

  it('reads back any tree that is written with only the parentheses that its precedence needs', async () => {
    const LEVELS = [['||'], ['&&'], ['<', '<=', '>', '>=', '==', '!='], ['+', '-'], ['*', '/'], [], ['^']];
    const SIGN = 5;
    const write = (node, least = -1) => {
      const wrapped = (level, text) => (level < least ? `(${text})` : text);
      if (node.kind === 'variable') return node.name;
      if (node.kind === 'negate') return wrapped(SIGN, `-${write(node.operand, SIGN + 1)}`);
      if (node.kind === 'conditional')
        return wrapped(-1, `${write(node.test, 0)}?${write(node.then)}:${write(node.otherwise)}`);
      const level = LEVELS.findIndex((operators) => operators.includes(node.operator));
      const [left, right] = node.operator === '^' ? [level + 1, SIGN] : [level, level + 1];
      return wrapped(level, write(node.left, left) + node.operator + write(node.right, right));
    };
    const node = (kind, members) => fc.record({ kind: fc.constant(kind), ...members }, { noNullPrototype: true });
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        node('variable', { name: fc.constantFrom('x', 'y') }),
        node('negate', { operand: tie('tree') }),
        {
          weight: 4,
          arbitrary: node('binary', {
            operator: fc.constantFrom(...LEVELS.flat()),
            left: tie('tree'),
            right: tie('tree'),
          }),
        },
        node('conditional', { test: tie('tree'), then: tie('tree'), otherwise: tie('tree') }),
      ),
    }));
    const readsBack = async (expected) =>
      assert.deepEqual(await parseExpression(write(expected), ['x', 'y']), expected);
    await fc.assert(fc.asyncProperty(tree, readsBack), { seed: 1, numRuns: 500 });
  });
});
