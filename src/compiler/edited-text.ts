/** Replaces the characters from `start` up to `end`. With no `end` it inserts. */
export interface Edit {
  readonly start: number;
  readonly end?: number;
  readonly text: string;
}

/** A text after edits that do not overlap, with the way back and forth between its offsets and the original's. */
export class EditedText {
  readonly text: string;
  private readonly edits: readonly Required<Edit>[];

  constructor(original: string, edits: readonly Edit[]) {
    this.edits = edits
      .map(({ start, end = start, text }) => ({ start, end, text }))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    let text = '';
    let done = 0;
    for (const edit of this.edits) {
      text += original.slice(done, edit.start) + edit.text;
      done = edit.end;
    }
    this.text = text + original.slice(done);
  }

  /** Where an offset of the original is now. It stays in front of anything inserted at that very place. */
  editedOffset(offset: number): number {
    let growth = 0;
    for (const { start, end, text } of this.edits) {
      if (start >= offset) break;
      growth += text.length - (Math.min(end, offset) - start);
    }
    return offset + growth;
  }

  /** Where an offset of the edited text came from. New text comes from the start of what it replaced. */
  originalOffset(offset: number): number {
    let growth = 0;
    for (const { start, end, text } of this.edits) {
      if (offset < start + growth) break;
      if (offset < start + growth + text.length) return start;
      growth += text.length - (end - start);
    }
    return offset - growth;
  }
}
