import type { Context } from '../scripting/context.js';
import type { LentNetworks } from './networks/lent.js';
import { PythonError } from './python-error.js';
import type { Session } from './session.js';
import { StandIn, type Described } from './stand-in.js';

/** Gives Python's steppables their turns. Those that follow each other take their step in one round trip. */
export class Turns {
  /** The part of a step in which Python last had its turn. Until the next, only scripts change anything. */
  private moment?: string;
  /** What came of the steps that were taken with an earlier steppable's, in order: a frequency, or an error. */
  private outcomes: unknown[] = [];

  constructor(
    private readonly context: Context,
    private readonly networks: LentNetworks,
  ) {}

  /** Anything may have happened by the next turn. */
  interrupt(): void {
    this.moment = undefined;
  }

  /** Gives the steppable's frequency, which the hook may have changed. */
  async take(session: Session, steppable: Described, hook: string): Promise<number> {
    if (this.outcomes.length === 0) {
      const { mcs, stage } = this.context.engine.progress;
      const others = this.moment === undefined || !this.context.steppables.registered.every(isStandIn);
      if (others || this.moment !== stage + mcs) session.outdate(others);
      this.moment = stage + mcs;
      if (hook !== 'step')
        return this.networks.around(() => session.command('call', { number: steppable.number, hook, mcs }), others);
      await this.step(session, others ? [steppable] : this.groupOf(steppable), others);
    }
    const outcome = this.outcomes.shift();
    if (outcome instanceof Error) throw outcome;
    return outcome as number;
  }

  private groupOf({ beforeSweep }: Described): Described[] {
    return this.context.steppables.due(beforeSweep).map(({ steppable }) => (steppable as StandIn).described);
  }

  /** Python may stop short of the group's end. The rest then form a group of their own. */
  private async step(session: Session, group: Described[], othersFollow: boolean): Promise<void> {
    let last: unknown;
    try {
      last = await this.networks.around(() => session.step(group, this.context.engine.progress.mcs), othersFollow);
    } catch (error) {
      const later = group.slice(session.handedOn + 1).map(({ name }) => name);
      // A process that has died cannot say how far it came.
      if (!(error instanceof PythonError) && later.length > 0)
        (error as Error).message += `. It may have got as far as ${later.join(' or ')}`;
      last = error;
    }
    this.outcomes = [...group.slice(0, session.handedOn).map(({ frequency }) => frequency), last];
  }
}

function isStandIn({ steppable }: { steppable: object }): boolean {
  return steppable instanceof StandIn;
}
