/** Ctrl-C, and what a scheduler or `kill` sends. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
