import { compile } from '../../compiler/compile.js';
import { parse } from '../../compiler/typescript.js';
import { isMagic } from './magics.js';

export type Completeness = { status: 'complete' | 'invalid' } | { status: 'incomplete'; indent: string };

/** Whether a console should run the code now or wait for another line. */
export function completeness(code: string): Completeness {
  const lastLine = code.slice(code.lastIndexOf('\n') + 1);
  const indent = /^\s*/.exec(lastLine)![0] + (/[{([]\s*$/.test(lastLine) ? '  ' : '');
  if (isMagic(code)) return lastLine.trim() === '' ? { status: 'complete' } : { status: 'incomplete', indent };

  const { problems } = compile(parse(code), { url: '' });
  if (problems.length === 0) return { status: 'complete' };
  const onlyEndIsMissing = problems.every(
    ({ offset, message }) => offset >= code.trimEnd().length && !message.startsWith('Unterminated string'),
  );
  return onlyEndIsMissing ? { status: 'incomplete', indent } : { status: 'invalid' };
}
