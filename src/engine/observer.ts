/** The steps that one call of `run` is to take: `from` is the first, and `to` is one past the last. */
export interface RunSpan {
  /** The first step. */
  readonly from: number;
  /** One past the last step. */
  readonly to: number;
}

/** Watches a run from outside: a picture, a file writer, a check. It sees only whole steps. */
export interface Observer {
  /** `observe` is called whenever the number of steps done is a multiple of this. Default 1. */
  readonly every?: number;
  /** Before the first step of each run, once the steppables have started. */
  begin?(span: RunSpan): void | Promise<void>;
  /** After a step, with the number of steps done. Throwing ends the run. */
  observe?(mcs: number): void | Promise<void>;
  /** After each run, also one that failed or was interrupted. */
  end?(mcs: number): void | Promise<void>;
}
