import { after, type Pending } from '../engine/in-turn.js';
import type { Participant } from '../engine/participant.js';
import { stale } from '../engine/steering/resize-request.js';
import type { Context } from './context.js';

/** What the scripting layer does in a step: the checks see the solvers' results before any script can change them. */
export function participantsOf(context: Context): Participant[] {
  return [checks(context), scripts(context)];
}

function checks({ watch }: Context): Participant {
  return {
    beforeSweep: () => watch.begin(),
    afterSolvers(mcs) {
      // A restored simulation may go on from the middle of a step.
      watch.begin();
      watch.check(mcs);
    },
    reconfigured: () => watch.review(),
  };
}

function scripts(context: Context): Participant {
  const { steppables, steeringParams } = context;
  const processSteering = (): Pending => {
    if (steeringParams.changed.size === 0) return;
    return steppables.callAll('processSteeringPanelData').then(() => steeringParams.changed.clear());
  };
  return {
    resume() {
      steppables.dropUnclaimed();
      steeringParams.showRestored();
    },
    prepare: () => steppables.start(),
    beforeSweep: () => steppables.step(true),
    afterSolvers: () => after(steppables.step(false), processSteering),
    finish: (stopped) => steppables.callAll(stopped ? 'onStop' : 'finish'),
    leaveWorld: () => carryOver(context),
  };
}

/** The scripts' data goes to a new world the way a snapshot would take it. */
async function carryOver(context: Context): Promise<() => void> {
  const { encodeScriptData, restoreScriptData } = await import('./state/script-data.js');
  const { plotWindows, cellField } = context.world;
  const arrays: Uint8Array[] = [];
  const data = encodeScriptData(context, arrays);
  return () => {
    for (const [title, window] of plotWindows) context.world.plotWindows.set(title, window);
    restoreScriptData(context, data, arrays);
    context.steppables.reclaim();
    Object.assign(cellField, { get: stale, set: stale, fill: stale, ids: stale, types: stale });
  };
}
