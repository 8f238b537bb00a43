import type { Converter as Tslab, Diagnostic } from 'tslab/dist/converter.js';
import { optionHelp, textOf } from './option-help.js';

export interface Conversion {
  readonly diagnostics: Diagnostic[];
  /** The types of all cells so far. Absent if there is any diagnostic. */
  readonly declarations?: string;
}

export interface Candidate {
  readonly name: string;
  readonly kind: string;
}

interface Methods {
  convert(declarations: string, code: string): Conversion;
  complete(declarations: string, code: string, offset: number): Candidate[];
  inspect(declarations: string, code: string, offset: number): string | undefined;
}

export type Call = { [Name in keyof Methods]: [Name, ...Parameters<Methods[Name]>] }[keyof Methods];
export type Answer<Given extends Call> = ReturnType<Methods[Given[0]]>;

/** tslab's converter, wherever it runs. */
export interface Converter {
  call<Given extends Call>(...call: Given): Promise<Answer<Given>>;
}

/** Answers calls with tslab's converter. `globalsFor` gives the declarations of the globals that some code needs. */
export function answering(
  converter: Tslab,
  reportEdits: () => void,
  globalsFor: (code: string) => string,
): (call: Call) => unknown {
  const methods = methodsOf(converter);
  let globals: string | undefined;
  return ([method, declarations, code, offset]) => {
    reportEdits();
    const needed = globalsFor(code);
    if (needed !== globals) converter.addModule('__ambient__', (globals = needed));
    return methods[method](declarations, code, offset!);
  };
}

function methodsOf(converter: Tslab): Methods {
  return {
    convert(declarations, code) {
      const { diagnostics, declOutput } = converter.convert(declarations, code);
      return { diagnostics, declarations: declOutput };
    },

    complete(declarations, code, offset) {
      const entries = converter.complete(declarations, code, offset).original?.entries ?? [];
      return entries
        .toSorted((a, b) => a.sortText.localeCompare(b.sortText) || a.name.localeCompare(b.name))
        .map(({ name, kind }) => ({ name, kind }));
    },

    inspect(declarations, code, offset) {
      const info = converter.inspect(declarations, code, offset);
      if (!info) return undefined;
      const callee = code.slice(0, info.textSpan.start + info.textSpan.length);
      const options = optionHelp(converter, declarations, callee, info.displayParts ?? []);
      const tags = (info.tags ?? []).map(({ name, text }) => `@${name} ${textOf(text)}`).join('\n');
      return [textOf(info.displayParts), textOf(info.documentation), tags, options].filter(Boolean).join('\n\n');
    },
  };
}
