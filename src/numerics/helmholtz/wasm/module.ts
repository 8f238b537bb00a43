import { assemble } from '../../wasm/assemble.js';
import { BUTTERFLIES, UNROLLED_RADICES, type Butterfly } from '../kernels.js';
import { oddPassFunction, twiddleFunction } from './any-radix.js';
import { passFunction } from './butterflies.js';
import { addFunction, multiplyFunction, occupiedFunction } from './lines.js';
import { solveRowsFunction, transposeFunction } from './recurrences.js';
import { lookUpFunction, narrowFunction } from './rows.js';

/** The kernels in SIMD. They take their sizes as operands, so one module serves every lattice. */
export function compileKernels(): Promise<WebAssembly.Module> {
  return assemble('Helmholtz kernels', () => functions().join('\n'));
}

function functions(): string[] {
  const butterflies = Object.keys(BUTTERFLIES) as Butterfly[];
  return [
    ...UNROLLED_RADICES.flatMap((radix) => butterflies.map((butterfly) => passFunction(butterfly, radix))),
    oddPassFunction(),
    twiddleFunction(),
    addFunction(),
    lookUpFunction(),
    narrowFunction(),
    occupiedFunction(),
    multiplyFunction(),
    ...(['gather', 'scatter'] as const).map(transposeFunction),
    solveRowsFunction(),
  ];
}
