/** A text file that a script writes. */
export interface OutputFile {
  /** Where the file is. */
  readonly path: string;
  /** Adds text at once. */
  write(text: string): void;
  /** Nothing is held open, so this only makes a later `write` an error. */
  close(): void;
}

/** Where scripts write their own files. Whoever has a file system provides it. */
export interface OutputFolder {
  readonly path: string;
  /** Whether what is written is thrown away. */
  readonly discards?: boolean;
  open(name: string, mode: 'w' | 'a'): OutputFile;
  /** The name under which a file was opened here; nothing for any other object. */
  nameOf(file: unknown): string | undefined;
}
