import { decode, encode } from '@jridgewell/sourcemap-codec';
import { formatDiagnostic, type Diagnostic } from '../model/diagnostics.js';
import { powerLikeCarets } from './carets.js';
import { EditedText } from './edited-text.js';
import { overIndexed, siteIndexingEdits } from './site-indexing.js';
import { ts } from './typescript.js';

/** A mistake in a source text, at an offset. */
export interface SourceProblem {
  readonly offset: number;
  readonly message: string;
}

export interface Compiled {
  /** JavaScript that ends in a source map, so that stack traces give places in the original. */
  readonly code: string;
  readonly problems: readonly SourceProblem[];
}

export interface CompileOptions {
  /** What stack traces call the source. */
  readonly url: string;
  readonly keepUnusedImports?: boolean;
  /** Further changes, made once the types are gone. */
  readonly transformers?: ts.TransformerFactory<ts.SourceFile>[];
}

/** Rewrites `[x, y, z]` and strips types, without checking them. */
export function compile(file: ts.SourceFile, { url, keepUnusedImports, transformers }: CompileOptions): Compiled {
  const rewritten = new EditedText(file.text, siteIndexingEdits(file));
  const output = ts.transpileModule(rewritten.text, {
    reportDiagnostics: true,
    transformers: { after: transformers },
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      sourceMap: true,
      verbatimModuleSyntax: keepUnusedImports,
    },
  });
  const problems = [
    ...(output.diagnostics ?? []).map(({ start = 0, messageText }) => ({
      offset: rewritten.originalOffset(start),
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    })),
    ...overIndexed(file).map((list) => ({
      offset: list.getStart(),
      message: 'a site has at most three indices; write [x, y, z]',
    })),
  ];
  const { mappings } = JSON.parse(output.sourceMapText!) as { mappings: string };
  const map = { version: 3, sources: [url], names: [], mappings: mapToOriginal(mappings, rewritten, file) };
  const mapUrl = `data:application/json;base64,${base64(JSON.stringify(map))}`;
  return { code: output.outputText.replace(/(?<=sourceMappingURL=).*$/, mapUrl), problems };
}

/** One line for each problem, as `name:line:column: error: message`. */
export function formatProblems(
  problems: readonly SourceProblem[],
  file: ts.SourceFile,
  name: string,
  severity: Diagnostic['severity'] = 'error',
): string {
  const lines = problems.map(({ offset, message }) => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return formatDiagnostic({ file: name, line: line + 1, column: character + 1, severity, message });
  });
  return lines.join('\n');
}

/** One line for each thing that runs but hardly does what was meant, or nothing. */
export function formatWarnings(file: ts.SourceFile, name: string): string {
  const message =
    '^ is an exclusive or of whole numbers here, not a power; write ** for a power, or (a ^ b) | 0 if you mean the bits';
  const carets = powerLikeCarets(file).map((caret) => ({ offset: caret.getStart(), message }));
  return formatProblems(carets, file, name, 'warning');
}

/** The compiler's map leads to the rewritten text. Only its columns need mending, since the rewrite moves no line. */
function mapToOriginal(mappings: string, rewritten: EditedText, file: ts.SourceFile): string {
  const lineStarts = file.getLineStarts();
  const lines = decode(mappings);
  for (const segment of lines.flat()) {
    if (segment.length === 1) continue;
    const lineStart = lineStarts[segment[2]];
    segment[3] = rewritten.originalOffset(rewritten.editedOffset(lineStart) + segment[3]) - lineStart;
  }
  return encode(lines);
}

function base64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}
