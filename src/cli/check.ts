import type { Command } from 'commander';
import type { ParameterValues } from '../cc3dml/parameters.js';
import { inCc3dml } from '../cc3dml/spelling.js';
import { formatDiagnostic, isError, ModelError, type Diagnostic } from '../model/diagnostics.js';
import type { TimeScheme } from '../model/solvers.js';
import { counted } from '../model/words.js';
import { ModelFile } from '../project/model-file.js';
import { initialState } from '../scripting/accuracy/initial-state.js';
import { diagnose } from '../engine/diagnose.js';
import { StabilityAnalysis } from '../analysis/stability.js';
import { reworded, type FieldStability } from '../stability/report.js';
import { RoundingAnalysis } from '../analysis/rounding.js';
import { stabilityText } from '../stability/text.js';
import { BAD_INPUT } from './failure.js';
import { setOption, timeSchemeOption } from './flags.js';

export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly fields: readonly FieldStability[];
}

interface Flags {
  readonly json?: boolean;
  readonly set?: ParameterValues;
  readonly python?: boolean;
  readonly timeScheme?: TimeScheme;
}

export function define(command: Command): void {
  command
    .argument('<model>', 'a CC3DML file (.xml) or a CompuCell3D project (.cc3d)')
    .option('--json', 'print the findings as JSON')
    .option('--python', "also run the project's Python, as far as each steppable's start")
    .addOption(setOption())
    .addOption(timeSchemeOption())
    .action(async (model: string, flags: Flags) => {
      const findings = await examine(model, flags);
      if (flags.json) printJson(findings);
      else printText(model, findings);
      if (findings.diagnostics.some(isError)) process.exitCode = BAD_INPUT;
    });
}

async function examine(path: string, { set: parameters, python = false, timeScheme }: Flags): Promise<Findings> {
  try {
    const file = await ModelFile.open(path, {
      parameters,
      python,
      pythonAdvice: 'ficklab run runs it, and so does check --python',
    });
    if (file.python)
      return await (await import('./check-python.js')).examineWithPython(file, { parameters, timeScheme });
    const document = file.document!;
    const { model, diagnostics } = await diagnose(document.model, document, timeScheme);
    const analysis = await StabilityAnalysis.of(model);
    const state = analysis.needsState ? await initialState(model) : undefined;
    const rounding = await RoundingAnalysis.of(model);
    const values = state ?? (rounding.needsState ? await initialState(model) : undefined);
    const warnings = [...analysis.warnings(state), ...rounding.warnings(values)].map((warning) =>
      document.locate(warning),
    );
    return {
      diagnostics: [...diagnostics, ...warnings],
      fields: rounding.withPrecision(analysis.fields(state), values).map((field) => reworded(field, inCc3dml)),
    };
  } catch (error) {
    if (error instanceof ModelError) return { diagnostics: error.diagnostics, fields: [] };
    throw error;
  }
}

function printJson({ diagnostics, fields }: Findings): void {
  const placed = diagnostics.map(({ severity, message, file, line = 1, column = 1 }) => ({
    severity,
    message,
    file,
    line,
    column,
  }));
  console.log(JSON.stringify({ diagnostics: placed, fields }, null, 2));
}

function printText(path: string, { diagnostics, fields }: Findings): void {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
  if (fields.length > 0) console.log(stabilityText(fields, (scheme) => `--time-scheme ${scheme}`));
  const errors = diagnostics.filter(isError).length;
  const tally = (count: number, noun: string): string => (count === 0 ? `no ${noun}s` : counted(count, noun));
  console.log(`${path}: ${tally(errors, 'error')}, ${tally(diagnostics.length - errors, 'warning')}`);
}
