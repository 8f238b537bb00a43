/** What the page and the kernel's worker say to each other. */
import type { Channel, Outgoing, Request } from '../protocol/messages.js';

/** A path starts with a slash, at the root of the file browser. */
export type FileChange<Contents> = { readonly path: string } & (
  { readonly kind: 'folder' | 'gone' } | ({ readonly kind: 'file' } & Contents)
);

/** The worker downloads a file only if it is read. */
export type ListedFile = FileChange<{ readonly url: string; readonly size: number }>;
export type WrittenFile = FileChange<{ readonly base64: string }>;

/** A tripwire is the address of a blob, which the page revokes to interrupt. See `polled-interrupts.ts`. */
export type ToWorker =
  | { readonly start: { readonly folder: string; readonly tripwires: readonly string[] } }
  | { readonly files: readonly ListedFile[] }
  | { readonly request: Request; readonly isDark: boolean; readonly notebook?: string }
  | { readonly tripped: string; readonly spare: string };

export type ToPage =
  | { readonly listening: true }
  | { readonly channel: Channel; readonly message: Outgoing }
  | { readonly files: readonly WrittenFile[] };
