import { compileExpression } from '../expression/evaluate.js';
import { NOISE_NAMES } from '../expression/functions.js';
import { parseExpression } from '../expression/parse.js';
import { operandsOf, variablesOf, type Expression } from '../expression/tree.js';
import { AXES, formatSite, type Point } from '../lattice/geometry.js';
import { INITIAL_VARIABLES } from '../model/fields.js';
import { formatNumber } from '../model/words.js';

const TOO_LARGE = 'beyond ±3.4e38, the range of single precision; scale it down, or cap it with min';

/** Why an initial formula gives a field no finite value at a site, and the fix. */
export async function initialFault(formula: string, site: Point): Promise<string> {
  const position = Float64Array.from(AXES, (axis) => site[axis]);
  const valueOf = (node: Expression): number => compileExpression(node, AXES)(position);
  const tree = await parseExpression(formula, INITIAL_VARIABLES);
  if (variablesOf(tree).some((name) => NOISE_NAMES.includes(name))) {
    return `at site ${formatSite(site)} its \`initial\` has no finite value for the noise drawn there; keep that in range with min or max`;
  }
  const value = valueOf(tree);
  const fault = Number.isFinite(value) ? `gives ${formatNumber(value)}, which is ${TOO_LARGE}` : faultIn(tree, valueOf);
  return `at site ${formatSite(site)} its \`initial\` ${fault}`;
}

/** Follows the values that are not finite down to the operation that first made one. */
function faultIn(node: Expression, valueOf: (node: Expression) => number): string {
  const used = node.kind === 'conditional' ? [valueOf(node.test) !== 0 ? node.then : node.otherwise] : operandsOf(node);
  const source = used.find((operand) => !Number.isFinite(valueOf(operand)));
  if (source) return faultIn(source, valueOf);

  const [first, second] = used.map(valueOf);
  const name = node.kind === 'binary' ? node.operator : node.kind === 'call' ? node.name : '';
  if ((name === '/' && second === 0) || (name === '^' && first === 0)) {
    return 'divides by zero; guard it, as in 1/(x+1e-6)';
  }
  if (name === '^' && Number.isNaN(valueOf(node))) {
    return `raises ${formatNumber(first)} to a fractional power; guard it, as in max(x,0)^0.5`;
  }
  if (node.kind === 'call' && !['exp', 'sinh', 'cosh'].includes(name)) {
    return `takes the ${name} of ${formatNumber(first)}, which has none; keep the argument in range with min or max`;
  }
  return `overflows, ${TOO_LARGE}`;
}
