import { modelCell } from './model-cell.js';
import { execCells } from './notebooks.js';

const STORY = [
  { cell_type: 'markdown', source: ['# Spread\n', 'It goes as $\\sqrt{4Dt}$.'] },
  modelCell(),
  "console.log('<b>'); console.log(require('node:fs').readFileSync('beside.txt', 'utf8'))",
  'await interact({ steps: { min: 1, max: 9, value: 3 } }, async ({ steps }) => { await sim.run(steps); return sim.field.FGF })',
  'sim.mcs',
];

/** Executes a notebook with mathematics, a model, printed markup and a slider. */
export function execStory(options) {
  return execCells(STORY, { files: { 'beside.txt': 'found' }, ...options });
}
