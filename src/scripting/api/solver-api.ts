import type { SolverHost, SolverObjects } from '../../solvers/kind.js';
import { SOLVERS } from '../../solvers/list.js';
import { contextOf } from '../attachment.js';
import type { Context } from '../context.js';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the class is given its members below */

export interface SolverApi extends SolverObjects {}

/** The objects through which scripts reach solvers. Each is `null` if the model lacks its solver. */
export abstract class SolverApi {}

for (const { name, scriptObject } of SOLVERS) {
  if (!scriptObject) continue;
  const made = new WeakMap<Context, object | null>();
  Object.defineProperty(SolverApi.prototype, scriptObject.name, {
    configurable: true,
    get(this: SolverApi) {
      const context = contextOf(this);
      const index = context.world.model.solvers?.findIndex(({ solver }) => solver === name) ?? -1;
      if (!made.has(context)) made.set(context, index < 0 ? null : new scriptObject.Class(hostOf(context, index)));
      return made.get(context);
    },
  });
}

/** Steering and resizing replace the solver and the world, so each is looked up when it is needed. */
function hostOf({ engine }: Context, index: number): SolverHost {
  return {
    get tissue() {
      return engine.world.tissue;
    },
    spec: () => engine.steering.model.solvers![index],
    change: (path, value) => engine.steering.change([{ path: ['solvers', index, ...path], value }]),
    running: () => engine.world.dynamics.solvers[index].solver,
  };
}
