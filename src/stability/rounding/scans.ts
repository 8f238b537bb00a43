import { compileExpression } from '../../expression/evaluate.js';
import { TIME_NAMES } from '../../expression/time.js';
import { variablesOf, type Expression } from '../../expression/tree.js';
import type { Field } from '../../lattice/field.js';
import type { Axis } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import type { State } from '../subject.js';

/** The largest magnitude of something on the lattice, or any that is at least `enough`: the scan stops there. */
export type Scan = (state: State, enough: number) => number;

/** Products of sums are multiplied out only up to this many summands. */
const MOST_SUMMANDS = 16;

/** A prime number of rows to skip, so that what is active anywhere is found early. */
const ROW_SKIP = 7919;

const ZERO: Expression = { kind: 'number', value: 0 };

/** The summands of a formula, without their signs. At an equilibrium they cancel, but each still acts. */
export function summandsOf(node: Expression): Expression[] {
  if (node.kind === 'negate') return summandsOf(node.operand);
  if (node.kind === 'conditional') {
    return [
      ...summandsOf(node.then).map((then) => ({ ...node, then, otherwise: ZERO })),
      ...summandsOf(node.otherwise).map((otherwise) => ({ ...node, then: ZERO, otherwise })),
    ];
  }
  if (node.kind !== 'binary') return node.kind === 'number' && node.value === 0 ? [] : [node];
  const { operator, left, right } = node;
  if (operator === '+' || operator === '-') return [...summandsOf(left), ...summandsOf(right)];
  if (operator !== '*' && operator !== '/') return [node];
  const rights = operator === '*' ? summandsOf(right) : [right];
  const products = summandsOf(left).flatMap((left) => rights.map((right) => ({ ...node, left, right })));
  return products.length <= MOST_SUMMANDS ? products : [node];
}

/** Of a formula in the fields, the position, `CellType` and the time. */
export function formulaScan(formula: Expression): Scan {
  const names = [...new Set(variablesOf(formula))];
  const evaluate = compileExpression(formula, names);
  const inputs = new Float64Array(names.length);
  return ({ fields, tissue: { grid, types }, time }, enough) => {
    const readers = names.map((name): ((site: number) => number) => {
      const values = name === 'CellType' ? types : fields.get(name)?.values;
      if (values) return (site) => values[site];
      return TIME_NAMES.includes(name) ? () => time : (site) => grid.position(site)[name as Axis];
    });
    return largestInRows(grid, enough, (start) => {
      let most = 0;
      for (let site = start; site < start + grid.rowLength && most < enough; site++) {
        for (let i = 0; i < readers.length; i++) inputs[i] = readers[i](site);
        most = Math.max(most, Math.abs(evaluate(inputs)));
      }
      return most;
    });
  };
}

/** The largest sum of second differences, away from the walls, or any that is `enough`. */
export function largestCurvature(field: Field, enough: number): number {
  const { grid, values } = field;
  return largestInRows(grid, enough, (start) => {
    const position = grid.position(start);
    const [across = 0, through = 0] = grid.axes
      .slice(1)
      .map((axis) => (position[axis] > 0 && position[axis] < grid.dim[axis] - 1 ? grid.stride[axis] : 0));
    let most = 0;
    for (let site = start + 1; site < start + grid.rowLength - 1; site++) {
      const inPlane = values[site - 1] + values[site + 1] + values[site - across] + values[site + across];
      most = Math.max(most, Math.abs(inPlane + values[site - through] + values[site + through] - 6 * values[site]));
    }
    return most;
  });
}

/** The span of a field's values together with some others. */
export function contrastOf(state: State, field: Field, others: readonly number[]): number {
  const census = state.censusOf(field);
  return (
    Math.max(...others, ...census.map(({ greatest }) => greatest)) -
    Math.min(...others, ...census.map(({ least }) => least))
  );
}

/** The number of sites of each type, by its id. */
export function sitesByType({ cells, cellTypes, grid }: State['tissue']): Float64Array {
  const sites = cellTypes.table(() => 0);
  sites[0] = grid.siteCount;
  for (const { type, volume } of cells) {
    sites[type] += volume;
    sites[0] -= volume;
  }
  return sites;
}

function largestInRows({ rowStarts }: Grid, enough: number, inRow: (start: number) => number): number {
  const rows = rowStarts.length;
  const skip = rows % ROW_SKIP === 0 ? 1 : ROW_SKIP;
  let most = 0;
  for (let done = 0; done < rows && most < enough; done++) {
    most = Math.max(most, inRow(rowStarts[((rows >> 1) + done * skip) % rows]));
  }
  return most;
}
