import { ModelError, type Place } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import { excerpt } from '../../model/words.js';
import { placeFinder, type SourceText } from '../source-text.js';

/** A cursor over a text, which also builds a mended copy of it. */
export class Scanner {
  offset = 0;
  readonly text: string;
  readonly placeAt: (offset: number) => Place;
  private readonly pieces: string[] = [];
  private copied = 0;

  constructor(
    source: SourceText,
    private readonly findings: Findings,
  ) {
    this.text = source.text;
    this.placeAt = placeFinder(source);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** What comes next, for a message. */
  get upcoming(): string {
    return excerpt(this.text.slice(this.offset, this.offset + 30).split('\n')[0]);
  }

  get mended(): string {
    return this.pieces.join('') + this.text.slice(this.copied);
  }

  sees(start: string): boolean {
    return this.text.startsWith(start, this.offset);
  }

  /** Moves past a match of a sticky pattern, if there is one here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  /** Moves past the next `end`, which closes the construct that starts here. */
  skipPast(end: string, construct: string): void {
    const found = this.text.indexOf(end, this.offset + 2);
    if (found < 0) this.fail(this.offset, `this ${construct} is never closed; end it with ${end}`);
    this.offset = found + end.length;
  }

  /** Replaces what lies between `start` and the cursor in the mended copy. */
  replaceFrom(start: number, replacement: string): void {
    this.pieces.push(this.text.slice(this.copied, start), replacement);
    this.copied = this.offset;
  }

  warn(offset: number, message: string): void {
    this.findings.warn(this.placeAt(offset), message);
  }

  /** Reports a fault after which the structure is still clear. */
  error(offset: number, message: string): void {
    this.findings.error(this.placeAt(offset), message);
  }

  /** Reports a fault after which nothing more can be read. */
  fail(offset: number, message: string): never {
    this.error(offset, message);
    throw new ModelError(this.findings.all);
  }
}
