/** Something that happens inside each sweep, at even spaces. */
export interface SweepEvent {
  readonly times: number;
  fire(): void | Promise<void>;
}

/** A firing, and the number of attempts that come before it. */
interface Firing {
  readonly after: number;
  readonly event: SweepEvent;
}

/**
 * Makes the attempts of one sweep, with the events at CompuCell3D's attempt numbers; events that fall together keep
 * their order. With no attempts nothing fires. It returns a promise only if an event does.
 */
export function interleave(
  attempts: number,
  draw: (attempts: number) => void,
  events: readonly SweepEvent[],
): void | Promise<void> {
  if (attempts === 0) return;
  const firings = events.flatMap((event) => firingsOf(event, attempts)).sort((a, b) => a.after - b.after);
  const resume = (next: number): void | Promise<void> => {
    for (let i = next; i <= firings.length; i++) {
      draw((firings[i]?.after ?? attempts) - (firings[i - 1]?.after ?? 0));
      const pending = firings[i]?.event.fire();
      if (pending instanceof Promise) return pending.then(() => resume(i + 1));
    }
  };
  return resume(0);
}

function firingsOf(event: SweepEvent, attempts: number): Firing[] {
  const parts = event.times + 1;
  const spacing = Math.floor(attempts / parts);
  return Array.from({ length: event.times }, (_, i) => ({ after: (attempts % parts) + (i + 1) * spacing, event }));
}
