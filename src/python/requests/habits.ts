import type { Request } from '../process/conversation.js';

/** What Python has read each time that it stepped one group of steppables. */
export interface Habit {
  readonly columns: readonly string[];
  readonly reads: readonly Request[];
}

/** What Python says of its own turns. `habits.py` and `idlers.py` are the other side. */
export class TurnRequests {
  /** By the numbers of the steppables in the group. */
  readonly habits = new Map<string, Habit>();
  /** The numbers of those whose step does nothing. */
  readonly idle = new Set<number>();
  /** How many of the present group have taken their step, and handed on to the next. */
  handedOn = 0;

  foresee(numbers: number[], columns: string[], reads: Request[]): void {
    this.habits.set(numbers.join(), { columns, reads });
  }

  setIdle(number: number, isIdle: boolean): void {
    this.idle[isIdle ? 'add' : 'delete'](number);
  }

  handOn(): void {
    this.handedOn++;
  }
}
