import { host } from '#host';
import type { Diagnostic } from 'tslab/dist/converter.js';
import type { SourceProblem } from '../../compiler/compile.js';
import { EditedText } from '../../compiler/edited-text.js';
import { descendants, parse, ts } from '../../compiler/typescript.js';
import { withPythonAdvice } from '../../scripting/steppables/python-spellings.js';
import { CellError } from '../cells/cell-error.js';
import { declaredNames, liftedNames } from '../cells/names.js';
import { standingAllowances, undeclaredMembers } from './allowances.js';
import type { Candidate, Conversion, Converter } from './conversions.js';
import { prelude } from './prelude.js';

const UNKNOWN_MEMBER = [2339, 2551];
/** The code is right, but a type in it cannot be written down for later cells. */
const UNWRITABLE_TYPE = [2527, 2742, 4023, 4025, 4058, 4060, 4078, 4081, 4094, 7056];
const ON_A_PROMISE = /^Property '\w+' does not exist on type 'Promise</;
const OF_NODE = /^Cannot find name '(\w+)'\. Do you need to install type definitions for node/;
const NO_CHECK = /^\s*\/\/\s*@ts-nocheck/;

/** Checks, completes and explains cells in the light of those before them. */
export class TypeChecker {
  private declarations = prelude();

  constructor(private readonly converter: Converter) {
    // Reads the library's typings while the user is still typing. A fault will show again with the first cell.
    this.convert('').catch(() => {});
  }

  /** Throws a CellError for a misuse. Otherwise later cells know this one's types. */
  async check(cell: ts.SourceFile): Promise<void> {
    const allowances = standingAllowances(cell);
    let edited = new EditedText(cell.text, allowances);
    let { diagnostics, declarations } = await this.convert(edited.text);

    const unknown = diagnostics.filter(({ code }) => UNKNOWN_MEMBER.includes(code));
    const members = undeclaredMembers(cell, new Set(unknown.map(({ start }) => edited.originalOffset(start.offset))));
    if (members.length > 0) {
      edited = new EditedText(cell.text, [...allowances, ...members]);
      ({ diagnostics, declarations } = await this.convert(edited.text));
    }

    const problems = NO_CHECK.test(cell.text) ? [] : problemsIn(diagnostics, edited);
    if (problems.length > 0) throw new CellError('TypeError', problems);
    this.declarations = declarations ?? (await this.convert(untyped(cell))).declarations ?? this.declarations;
    this.declarations += liftedNames(cell)
      .map((name) => `declare var ${name}: any;\n`)
      .join('');
  }

  complete(code: string, offset: number): Promise<Candidate[]> {
    const edited = new EditedText(code, standingAllowances(parse(code)));
    return this.converter.call('complete', this.declarations, edited.text, edited.editedOffset(offset));
  }

  /** The type and doc comment of the name at `offset`, or else of the function whose arguments are there. */
  async inspect(code: string, offset: number): Promise<string | undefined> {
    const cell = parse(code);
    const around = descendants(cell).filter((node) => node.getStart() <= offset && offset <= node.end);
    const callee = around.findLast((node) => ts.isCallExpression(node) || ts.isNewExpression(node))?.expression;
    const name = around.findLast(ts.isMemberName) ?? callee;
    if (!name) return undefined;
    const edited = new EditedText(code, standingAllowances(cell));
    return this.converter.call('inspect', this.declarations, edited.text, edited.editedOffset(name.end) - 1);
  }

  private convert(code: string): Promise<Conversion> {
    return this.converter.call('convert', this.declarations, code);
  }
}

/** The converter lists the reasons for a diagnostic after it, at the same place. */
function problemsIn(diagnostics: readonly Diagnostic[], edited: EditedText): SourceProblem[] {
  const byPlace = new Map<number, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    byPlace.set(diagnostic.start.offset, [...(byPlace.get(diagnostic.start.offset) ?? []), diagnostic]);
  }
  return [...byPlace]
    .filter(([, [{ fileName, code }]]) => fileName === undefined && !UNWRITABLE_TYPE.includes(code))
    .map(([offset, chain]) => ({
      offset: edited.originalOffset(offset),
      message: chain.map(({ messageText }) => withAdvice(messageText)).join('\n  '),
    }));
}

function withAdvice(message: string): string {
  const [, nodeGlobal] = OF_NODE.exec(message) ?? [];
  if (nodeGlobal && host.whyNoProgram) return host.whyNoProgram(`code that uses Node's ${nodeGlobal}`);
  return ON_A_PROMISE.test(message)
    ? `${message} (put await before the call that gave this promise)`
    : withPythonAdvice(message);
}

function untyped(cell: ts.SourceFile): string {
  const names = new Set(cell.statements.flatMap(declaredNames));
  return [...names].map((name) => `let ${name}: any; type ${name} = any;`).join('\n');
}
