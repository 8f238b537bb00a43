import { normalizeText } from '../../cc3dml/source-text.js';

/** How many bytes at the start of a file decide its encoding. */
const SAMPLE_BYTES = 1024;

/** The text of a file in any encoding that editors and spreadsheets save, with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  return normalizeText(wide ? decode(bytes, wide) : (strictUtf8(bytes) ?? decode(bytes, legacyEncoding(bytes))));
}

/** By the byte-order mark, or without one by the zero half of each Latin character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length > sample.length / 4;
  return mostlyZero(1) ? 'utf-16le' : mostlyZero(0) ? 'utf-16be' : undefined;
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The code page that an XML declaration names. Editors leave "UTF-8" standing when they save as Windows-1252. */
function legacyEncoding(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
  const declared = /<\?xml[^>]*encoding\s*=\s*["']((?!utf)[\w-]+)/i.exec(start)?.[1];
  try {
    return new TextDecoder(declared ?? 'windows-1252').encoding;
  } catch {
    return 'windows-1252';
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  // Unless it streams, Node takes Windows-1252 for Latin-1 and loses the curly quotes.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
