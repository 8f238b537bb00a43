import { ExpressionError, UnknownNameError } from '../../expression/error.js';
import { parseExpression } from '../../expression/parse.js';
import { AXES } from '../../lattice/geometry.js';
import { SITE_VARIABLES, solvedFields } from '../../model/fields.js';
import type { Findings, Formula } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { REACTION } from '../../model/solver-families.js';
import { excerpt } from '../../model/words.js';

export async function checkFormulas(model: Model, declared: readonly Formula[], findings: Findings): Promise<void> {
  for (const { text, variables, path } of [...fieldFormulas(model), ...declared]) {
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
  checkHiddenVariables(model, findings);
}

function* fieldFormulas(model: Model): Generator<Formula> {
  for (const { solver, field, path } of solvedFields(model)) {
    if (typeof field.initial === 'string') yield { text: field.initial, variables: AXES, path: [...path, 'initial'] };
    if (solver.solver === REACTION && field.additionalTerm !== undefined) {
      const variables = [...solver.fields.map(({ name }) => name), ...SITE_VARIABLES];
      yield { text: field.additionalTerm, variables, path: [...path, 'additionalTerm'] };
    }
  }
}

function checkHiddenVariables(model: Model, findings: Findings): void {
  for (const { solver, field, path } of solvedFields(model)) {
    if (solver.solver !== REACTION || !SITE_VARIABLES.includes(field.name)) continue;
    if (solver.fields.every(({ additionalTerm }) => additionalTerm === undefined)) continue;
    findings.error(
      [...path, 'name'],
      `in a reaction term ${field.name} is built in, so no field can have that name; rename it`,
    );
  }
}
