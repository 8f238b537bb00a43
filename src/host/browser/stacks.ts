/** Browsers apply source maps only in their developer tools, and each writes a stack in its own way. */
import { decode, type SourceMapMappings } from '@jridgewell/sourcemap-codec';
import { fromBase64 } from './bytes.js';

const INLINE_MAP = /sourceMappingURL=data:application\/json;base64,(\S+)\s*$/;
const V8_FRAME = /^ +at (?:async )?(?:(.*?) \()?(\S+?):(\d+):(\d+)\)?$/;
const OTHER_FRAME = /^(?:async\*)?(.*?)@(\S+?):(\d+):(\d+)$/;

const maps = new Map<string, string>();

export function noteCompiled(name: string, code: string): void {
  maps.set(name, INLINE_MAP.exec(code)![1]);
}

/** Only the frames in code that was compiled here, which is the user's. */
export function stackOf({ stack = '' }: Error): string[] {
  return stack.split('\n').flatMap((frame) => {
    const [, caller = '', name, line, column] = V8_FRAME.exec(frame) ?? OTHER_FRAME.exec(frame) ?? [];
    const place = maps.has(name) && originalPlace(maps.get(name)!, Number(line) - 1, Number(column) - 1);
    if (!place) return [];
    // Firefox names a nameless function after the one around it, with a `<`.
    return /^$|<$/.test(caller) ? `    at ${place}` : `    at ${caller} (${place})`;
  });
}

function originalPlace(map: string, line: number, column: number): string | undefined {
  const { sources, mappings } = JSON.parse(new TextDecoder().decode(fromBase64(map))) as {
    sources: string[];
    mappings: string;
  };
  const segments: SourceMapMappings[number] = decode(mappings)[line] ?? [];
  const segment = segments.findLast(([start]) => start <= column);
  return segment && segment.length !== 1 ? `${sources[0]}:${segment[2] + 1}:${segment[3] + 1}` : undefined;
}
