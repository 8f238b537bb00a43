/** Work of many parts, which the user can follow and interrupt. */
export interface Task {
  /** Gives the front end its turn. It throws if the user has interrupted. */
  advance(done: number): Promise<void>;
  end(done: number): void;
}

/** Whoever sees or saves a figure. The front end puts itself here. */
export const audience = {
  isDark: (): boolean => false,
  warn: (_file: string, message: string): void => console.warn(message),
  begin: (() => undefined) as (count: number, noun: string) => Task | undefined,
};
