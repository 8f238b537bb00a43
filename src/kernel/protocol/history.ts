export interface HistoryQuery {
  readonly hist_access_type?: 'range' | 'tail' | 'search';
  readonly output?: boolean;
  readonly session?: number;
  readonly start?: number;
  readonly stop?: number | null;
  readonly n?: number | null;
  readonly pattern?: string;
  readonly unique?: boolean;
}

interface Entry {
  readonly line: number;
  readonly code: string;
  readonly output: string | null;
}

/** History lasts as long as the kernel, so there is one session. Jupyter also calls the current one 0. */
const SESSION = 1;

export class History {
  private readonly entries: Entry[] = [];

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  /** The rows of a `history_reply`. */
  find(query: HistoryQuery): unknown[] {
    const found = this.select(query);
    const newest =
      query.hist_access_type === 'range' ? found : found.slice(Math.max(0, found.length - (query.n ?? Infinity)));
    return newest.map(({ line, code, output }) => [SESSION, line, query.output ? [code, output] : code]);
  }

  private select({ hist_access_type: access, session, start = 0, stop, pattern = '*', unique }: HistoryQuery): Entry[] {
    if (access === 'range') {
      return session && session !== SESSION
        ? []
        : this.entries.filter(({ line }) => line >= start && line < (stop || Infinity));
    }
    if (access !== 'search') return this.entries;
    const matching = this.entries.filter(({ code }) => globToRegExp(pattern).test(code));
    return unique
      ? matching.filter((entry) => entry === matching.findLast(({ code }) => code === entry.code))
      : matching;
  }
}

function globToRegExp(glob: string): RegExp {
  const source = glob
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, 'su');
}
