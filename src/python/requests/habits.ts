import type { Request } from '../process/conversation.js';

/** What Python has read each time that it stepped one group of steppables. */
export interface Habit {
  readonly columns: readonly string[];
  readonly reads: readonly Request[];
}

/** What Python says of its own turns. `lib/cc3d/_ficklab/habits.py` is the other side. */
export class TurnRequests {
  /** By the numbers of the steppables in the group. */
  readonly habits = new Map<string, Habit>();
  /** How many of the present group have taken their step, and handed on to the next. */
  handedOn = 0;

  foresee(numbers: number[], columns: string[], reads: Request[]): void {
    this.habits.set(numbers.join(), { columns, reads });
  }

  handOn(): void {
    this.handedOn++;
  }
}
