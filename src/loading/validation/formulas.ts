import { ExpressionError, UnknownNameError } from '../../expression/error.js';
import { parseExpression } from '../../expression/parse.js';
import type { Findings } from '../../model/findings.js';
import { unknownName } from '../../model/names.js';
import { excerpt } from '../../model/words.js';

export async function checkFormulas(findings: Findings): Promise<void> {
  for (const { text, variables, path } of findings.formulas) {
    if (findings.isFull) return;
    try {
      await parseExpression(text, variables);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const cause =
        error instanceof UnknownNameError ? unknownName(error.kind, error.unknown, error.known) : error.message;
      findings.error(path, `in the formula "${excerpt(text)}": ${cause}`);
    }
  }
}
