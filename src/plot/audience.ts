/** Work of many parts, which the user can follow and interrupt. */
export interface Task {
  /** Gives the front end its turn. It throws if the user has interrupted. */
  advance(done: number): Promise<void>;
  end(done: number): void;
}

/** Whoever saves a figure, and hears how it goes. The scripting layer puts its front end here. */
export const audience = {
  warn: (_file: string, message: string): void => console.warn(message),
  begin: (() => undefined) as (count: number, noun: string) => Task | undefined,
};
