// What `'#steady-lag'` is where Node can `require` ES modules. Every model loads the verdict, and few need the solver.
import { createRequire } from 'node:module';
import type * as Lag from './lag.js';

export const lagOf: typeof Lag.lagOf = (...given) =>
  (createRequire(import.meta.url)('./lag.js') as typeof Lag).lagOf(...given);
