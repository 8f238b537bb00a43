import assert from 'node:assert/strict';
import { PLOTLY } from './pictures.js';

const ARRAYS = { f4: Float32Array, f8: Float64Array, i4: Int32Array, u2: Uint16Array, u1: Uint8Array };

/** Engines may round `Math.exp` and its kin differently in the last bit, and that can turn the last bit of a float. */
const OF_THE_LARGEST = 1e-6;

/** Two runs of a cell print the very same but for timings, and draw the same numbers. */
export function assertSameOutputs(actual, expected, place) {
  assert.equal(printed(actual), printed(expected), place);
  const [ours, theirs] = [actual, expected].map((outputs) =>
    outputs.flatMap(({ data }) => seriesIn(data?.[PLOTLY]?.data)),
  );
  const lengths = (all) => all.map(({ length }) => length);
  assert.deepEqual(lengths(ours), lengths(theirs), place);
  theirs.forEach((series, i) => {
    const slack = OF_THE_LARGEST * series.filter(Number.isFinite).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    const at = series.findIndex((x, k) => !Object.is(x, ours[i][k]) && !(Math.abs(x - ours[i][k]) <= slack));
    assert.equal(at, -1, `${place} draws ${ours[i][at]} for ${series[at]}`);
  });
}

function printed(outputs) {
  const texts = outputs.map(({ text, data, traceback }) => [text ?? data?.['text/plain'] ?? traceback].flat().join(''));
  return texts.map(withoutTimings).filter(Boolean).join('\n');
}

function withoutTimings(text) {
  if (/^[\d,]+ \w+s? in [\d.]+ (m?s|min|h)\b/.test(text)) return '';
  return text.includes('milliseconds\n') ? text.replace(/ +[\d.]+$/gm, '') : text;
}

/** Each list of numbers in a figure's traces. */
function seriesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  if (value.bdata) return [[...new ARRAYS[value.dtype](new Uint8Array(Buffer.from(value.bdata, 'base64')).buffer)]];
  return Array.isArray(value) && value.some(Number.isFinite) ? [value] : Object.values(value).flatMap(seriesIn);
}
