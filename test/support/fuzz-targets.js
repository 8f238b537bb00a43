/** For each parser: inputs that are nearly right or wholly wrong, and what must hold whatever comes in. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ModelDocument } from '../../dist/loading/document.js';
import { readProject } from '../../dist/cc3dml/project.js';
import { parseXml } from '../../dist/cc3dml/xml/parse.js';
import { ExpressionError } from '../../dist/expression/error.js';
import { compileExpression } from '../../dist/expression/evaluate.js';
import { parseExpression } from '../../dist/expression/parse.js';
import { isError } from '../../dist/model/diagnostics.js';
import { Findings } from '../../dist/model/findings.js';
import { decodeText } from '../../dist/host/files/decode.js';
import { diagnose } from '../../dist/engine/diagnose.js';
import { outcomeOf, solverXml, SURROUNDINGS } from './cc3dml.js';
import { EVERY_TAG_MODEL, EVERY_TAG_XML } from './every-tag.js';

const NUMBERS = ['0', '1', '-1', '2.5', '1e9', '1e38', '1e999', '1e-320', '3,5', '1,250', 'NaN', '0x10', '', '65536'];
const NAMES = ['__proto__', 'constructor', 'Medium', 'Tumour', 'U', 'x', '{{k}}', '../x', '`', 'Hexagonal'];
const MARKUP = [
  '<',
  '>',
  '</',
  '/>',
  '"',
  "'",
  '”',
  '&',
  '&&',
  '&#0;',
  '&#x110000;',
  '&e;',
  '=',
  '<!--',
  '-->',
  '<![CDATA[',
  ']]>',
  '<?',
  '?>',
  '<!DOCTYPE a [<!ENTITY e "1">]>',
  '<e>',
  '\n',
  '\r',
  '\u00A0',
];
const ROW_PARTS = [' ', '\t', ',', ';', '"', '#', '\n', '\r', 'x', 'y', 'z', 'Include Clusters\n'];
const FORMULA_PARTS = [
  'x',
  'y',
  '1',
  '.5',
  '1e',
  '_pi',
  'sin',
  'max',
  'atan2',
  ' ',
  ...'()+-*/^<>?:,=!',
  '&&',
  '||',
  '==',
];

const pick = (...lists) => fc.constantFrom(...lists.flat());

/** A sample with a few pieces cut out, put in or copied from elsewhere in it. */
function damaged(sample, parts) {
  const offset = fc.nat(sample.length);
  const piece = fc.oneof(
    parts,
    fc.string({ unit: 'binary', maxLength: 2 }),
    offset.map((from) => sample.substr(from, 40)),
  );
  const edits = fc.array(fc.tuple(fc.noBias(offset), fc.nat(12), piece), { minLength: 1, maxLength: 4 });
  return edits.map((all) =>
    all.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample),
  );
}

/** XML that stays well-formed while some of its values change, so that it reaches the readers and validation. */
function revalued(sample) {
  const value = /(?<==")[^"]*(?=")|(?<=>)[^<>\n]+(?=<\/)/g;
  const index = fc.noBias(fc.nat(sample.match(value).length));
  return fc.array(fc.tuple(index, pick(NUMBERS, NAMES)), { minLength: 1, maxLength: 4 }).map((edits) => {
    const replacements = new Map(edits);
    let count = 0;
    return sample.replace(value, (old) => replacements.get(count++) ?? old);
  });
}

/** A typed model with anything at all in a few places. */
function garbled(sample) {
  const pathsIn = (value) =>
    typeof value === 'object'
      ? [[], ...Object.entries(value).flatMap(([key, part]) => pathsIn(part).map((path) => [key, ...path]))]
      : [[]];
  const anything = fc.oneof(
    pick(NAMES, NUMBERS.map(Number)),
    fc.anything({ withBigInt: true, withMap: true, withSparseArray: true, withNullPrototype: true }),
  );
  const replaced = (value, [key, ...rest], part) => {
    if (key === undefined || typeof value !== 'object' || value === null) return part;
    return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: replaced(value[key], rest, part) });
  };
  const edits = fc.array(fc.tuple(fc.noBias(pick(pathsIn(sample))), anything), { minLength: 1, maxLength: 3 });
  return edits.map((all) => all.reduce((model, [path, part]) => replaced(model, path, part), sample));
}

async function readsOrRefuses(read) {
  const { diagnostics, ...result } = await outcomeOf(read());
  assert.equal(diagnostics.some(isError), Object.keys(result).length === 0);
  for (const { file, line, column, message } of diagnostics) assert.ok(file && line >= 1 && column >= 1 && message);
}

/** Data files come from memory, so no input can name a real one. */
function readXml(text, options = {}, data = '') {
  return readsOrRefuses(async () => {
    const findings = new Findings();
    const top = parseXml({ file: 'model.xml', text }, findings);
    const readFile = () => ({ file: 'data.txt', text: data });
    const document = await ModelDocument.fromTree(top, { ...options, readFile }, findings);
    return await diagnose(document.model, document);
  });
}

const AROUND_DATA = { ...SURROUNDINGS, dim: { x: 20, y: 12, z: 1 } };
const PROJECT = `<Simulation version="4"><XMLScript Type="XMLScript">a.xml</XMLScript>
<PythonScript>a.py</PythonScript><Resource Type="Python">b.py</Resource></Simulation>`;

export const FUZZ_TARGETS = {
  cc3dml: fc.asyncProperty(fc.oneof(damaged(EVERY_TAG_XML, pick(MARKUP, NAMES)), revalued(EVERY_TAG_XML)), (text) =>
    readXml(text),
  ),
  project: fc.asyncProperty(damaged(PROJECT, pick(MARKUP, NAMES)), (text) =>
    readsOrRefuses(async () => {
      const findings = new Findings();
      const path = readProject(parseXml({ file: 'a.cc3d', text }, findings), findings);
      return findings.hasErrors ? { diagnostics: findings.all } : { path, diagnostics: findings.all };
    }),
  ),
  concentrations: fc.asyncProperty(
    damaged('x y z c\n1 2 0 0.5\n3;4;0;1,5\n5,6,0,7\n', pick(ROW_PARTS, NUMBERS)),
    (data) => readXml(solverXml('<ConcentrationFileName>data.txt</ConcentrationFileName>'), AROUND_DATA, data),
  ),
  piff: fc.asyncProperty(
    damaged('1 Tumour 1 2 3 4 0 0\n2,Wall,5,6,7,8,0,0\n', pick(ROW_PARTS, NUMBERS, NAMES)),
    (data) => readXml('<Steppable Type="PIFInitializer"><PIFName>data.txt</PIFName></Steppable>', AROUND_DATA, data),
  ),
  expression: fc.asyncProperty(
    fc.oneof(
      damaged('x<1 && y>=2 ? -max(x,y,3)^2 : (x+_e)/atan2(y,x)', pick(FORMULA_PARTS, NAMES)),
      fc.string({ unit: pick(FORMULA_PARTS) }),
    ),
    async (text) => {
      const tree = await parseExpression(text, ['x', 'y']).catch((error) =>
        assert.ok(error instanceof ExpressionError, error),
      );
      if (tree) assert.equal(typeof compileExpression(tree, ['x', 'y'])(Float64Array.of(2, 3)), 'number');
    },
  ),
  model: fc.asyncProperty(garbled(EVERY_TAG_MODEL), async (model) => {
    const { diagnostics } = await outcomeOf(diagnose(model));
    for (const { path, message } of diagnostics) assert.ok(Array.isArray(path) && message);
  }),
  text: fc.asyncProperty(
    pick(['', '\xFF\xFE', '\xFE\xFF', '\xEF\xBB\xBF', '<?xml encoding="shift_jis"?>', '<?xml encoding="no"?>']),
    fc.uint8Array({ maxLength: 200 }),
    async (start, bytes) => {
      assert.doesNotMatch(decodeText(Buffer.concat([Buffer.from(start, 'latin1'), bytes])), /\r/);
    },
  ),
};
