import type { Command } from 'commander';
import type { ParameterValues } from '../cc3dml/parameters.js';
import { formatDiagnostic, isError, ModelError, type Diagnostic } from '../model/diagnostics.js';
import { counted } from '../model/words.js';
import { loadModel } from '../project/load-model.js';
import { initialState } from '../scripting/accuracy/initial-state.js';
import { diagnose } from '../engine/diagnose.js';
import { StabilityAnalysis } from '../stability/analysis.js';
import type { FieldStability } from '../stability/report.js';
import { RoundingAnalysis } from '../stability/rounding/analysis.js';
import { stabilityText } from '../stability/text.js';
import { BAD_INPUT } from './failure.js';
import { setOption } from './flags.js';

interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly fields: readonly FieldStability[];
}

export function define(command: Command): void {
  command
    .argument('<model>', 'a CC3DML file (.xml) or a CompuCell3D project (.cc3d)')
    .option('--json', 'print the findings as JSON')
    .addOption(setOption())
    .action(async (model: string, { json, set }: { json?: boolean; set?: ParameterValues }) => {
      const findings = await examine(model, set);
      if (json) printJson(findings);
      else printText(model, findings);
      if (findings.diagnostics.some(isError)) process.exitCode = BAD_INPUT;
    });
}

async function examine(path: string, parameters?: ParameterValues): Promise<Findings> {
  try {
    const document = await loadModel(path, { parameters });
    const diagnostics = await diagnose(document.model, document);
    const analysis = await StabilityAnalysis.of(document.model);
    const state = analysis.needsState ? await initialState(document.model) : undefined;
    const rounding = await RoundingAnalysis.of(document.model);
    const values = state ?? (rounding.needsState ? await initialState(document.model) : undefined);
    const warnings = [...analysis.warnings(state), ...rounding.warnings(values)].map((warning) =>
      document.locate(warning),
    );
    return {
      diagnostics: [...diagnostics, ...warnings],
      fields: rounding.withPrecision(analysis.fields(state), values),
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
  if (fields.length > 0) console.log(stabilityText(fields));
  const errors = diagnostics.filter(isError).length;
  const tally = (count: number, noun: string): string => (count === 0 ? `no ${noun}s` : counted(count, noun));
  console.log(`${path}: ${tally(errors, 'error')}, ${tally(diagnostics.length - errors, 'warning')}`);
}
