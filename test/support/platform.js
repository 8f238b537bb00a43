/** On Windows, `kill` ends a process outright, whatever the signal, and no signal is named as the cause of an end. */
export const HAS_SIGNALS = process.platform !== 'win32';
export const IS_LINUX = process.platform === 'linux';
