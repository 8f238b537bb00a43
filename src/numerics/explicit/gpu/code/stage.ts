import type { Limits, Sources, Update } from '../../update.js';
import { reactionTerm } from './reaction.js';
import { transported } from './transport.js';
import { Writer, type Code, type Inputs } from './writer.js';

/** The kernel that takes a stack of fields through one substep. Fields that have no update are copied. */
export function stageKernel(
  updates: readonly Update[],
  inputs: Inputs,
): { source: string; table: Float32Array; timed?: (() => number)[] } {
  const writer = new Writer(inputs);
  const { lines, layout } = writer;
  lines.push('const column = this.thread.x;', 'const row = this.thread.y;', 'const depth = this.thread.z;');
  for (const update of updates) {
    const first = inputs.fields.indexOf(update.field) * layout.layers;
    lines.push(`if (depth >= ${first} && depth < ${first + layout.layers}) {`);
    const layer = writer.value(`depth - ${first}`);
    lines.push(`const layer = ${layer};`);
    const result = updated(writer, update);
    lines.push(`return ${result};`, '}');
  }
  lines.push('return old[depth][row][column];');
  const timed = writer.timed.length > 1 ? writer.timed : undefined;
  const source = `function (old, given${timed ? ', timed' : ''}) {\n${lines.join('\n')}\n}`;
  return { source, table: Float32Array.from(writer.table), timed };
}

function updated(writer: Writer, { field, transport, reaction, limits, sources }: Update): Code {
  let value = transport ? transported(writer, field, transport) : writer.old(field);
  if (reaction) {
    value = writer.value(`${value} + ${writer.byMaterial(reaction.scale)()} * ${reactionTerm(writer, reaction)}`);
  }
  if (limits) value = clamped(writer, value, limits);
  return sources ? supplied(writer, value, sources) : value;
}

/** By comparisons, since a GPU's `min` and `max` would turn NaN into the limit and hide a divergence. */
function clamped(writer: Writer, value: Code, limits: Limits): Code {
  const [min, max] = [limits.min, limits.max].map((limit) => writer.byMaterial(limit)());
  const raised = writer.value(`${value} < ${min} ? ${min} : ${value}`);
  return writer.value(`${raised} > ${max} ? ${max} : ${raised}`);
}

function supplied(writer: Writer, before: Code, { held, rate, uptake, bySite }: Sources): Code {
  let value = before;
  if (held) {
    const holds = writer.byMaterial(held.map((level) => (Number.isNaN(level) ? 0 : 1)))();
    value = writer.value(`${holds} > 0 ? ${writer.byMaterial(held.map((level) => level || 0))()} : ${before}`);
  }
  const terms = [value];
  if (rate) terms.push(writer.byMaterial(rate)());
  if (bySite) terms.push(writer.given(bySite));
  if (uptake) {
    terms.push(`-Math.min(${writer.byMaterial(uptake.relative)()} * ${value}, ${writer.byMaterial(uptake.max)()})`);
  }
  return writer.value(terms.join(' + '));
}
