import { format, inspect } from 'node-inspect-extracted';

type Write = (name: 'stdout' | 'stderr', text: string) => void;

/** Diverts what `console` prints, which is then worded as in Node. */
export function captureConsole(write: Write): void {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  let indent = '';
  const printer =
    (name: Parameters<Write>[0]) =>
    (...values: unknown[]): void =>
      write(name, `${indent}${format(...values).replaceAll('\n', `\n${indent}`)}\n`);
  const [log, error] = [printer('stdout'), printer('stderr')];
  const group = (...label: unknown[]): void => {
    if (label.length > 0) log(...label);
    indent += '  ';
  };
  const timeLog = (label = 'default', ...values: unknown[]): void => {
    if (timers.has(label)) log(`${label}: ${(performance.now() - timers.get(label)!).toFixed(3)}ms`, ...values);
    else error(`Warning: No such label '${label}'`);
  };
  Object.assign(console, {
    ...{ log, info: log, debug: log, dirxml: log, warn: error, error, group, groupCollapsed: group, timeLog },
    groupEnd: () => (indent = indent.slice(2)),
    trace: (...values: unknown[]) => error(`Trace: ${format(...values)}`),
    dir: (value: unknown, options?: object) => log(inspect(value, options)),
    table: (rows: unknown, columns?: string[]) => log(typeof rows === 'object' && rows ? tableOf(rows, columns) : rows),
    assert: (holds: unknown, ...values: unknown[]) =>
      void (holds || error(`Assertion failed${values.length > 0 ? `: ${format(...values)}` : ''}`)),
    count: (label = 'default') => log(`${label}: ${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)}`),
    countReset: (label = 'default') => void counts.delete(label),
    time: (label = 'default') => void timers.set(label, performance.now()),
    timeEnd: (label = 'default') => void (timeLog(label), timers.delete(label)),
  });
}

function tableOf(data: object, columns?: readonly string[]): string {
  const rows = (data instanceof Map ? [...data] : Object.entries(data)).map(([index, row]: unknown[]) => ({
    index: String(index),
    values: (typeof row === 'object' && row ? row : { Values: row }) as Record<string, unknown>,
  }));
  const names = columns ?? [...new Set(rows.flatMap(({ values }) => Object.keys(values)))];
  const lines = [
    ['(index)', ...names],
    ...rows.map(({ index, values }) => [index, ...names.map((name) => (name in values ? inspect(values[name]) : ''))]),
  ];
  const widths = lines[0].map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 0));
  return lines.map((line) => `│ ${line.map((text, i) => text.padEnd(widths[i])).join(' │ ')} │`).join('\n');
}

/** Hands over each error that nothing has caught. */
export function onUncaught(report: (error: unknown) => void): void {
  addEventListener('error', (event) => (event.preventDefault(), report(event.error ?? event.message)));
  addEventListener('unhandledrejection', (event) => (event.preventDefault(), report(event.reason)));
}
