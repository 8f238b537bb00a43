import { CellError } from './cell-error.js';

const CC3DML = /^\s*%%cc3dml(?:[ \t]+([\p{ID_Start}$_][\p{ID_Continue}$]*))?[ \t]*(\{.*\})?[ \t]*(?=\r?\n|$)/u;

const PYTHON = /^\s*%%python(?:[ \t]+([\p{ID_Start}$_][\p{ID_Continue}$]*))?[ \t]*(?=\r?\n|$)/u;

/** For a cell that starts with `%%python name`: the variable that holds its simulation, and the Python. */
export function pythonIn(code: string): { name: string; source: string } | undefined {
  const [firstLine, name = 'sim'] = PYTHON.exec(code) ?? [];
  return firstLine === undefined ? undefined : { name, source: bodyOf(code, firstLine) };
}

export function isMagic(code: string): boolean {
  return /^\s*%/.test(code);
}

/** The TypeScript that a cell stands for: itself, unless it starts with `%%cc3dml name {options}`. */
export function expandMagic(code: string, label: string): string {
  if (!isMagic(code)) return code;
  const match = CC3DML.exec(code);
  if (!match) {
    const message = 'the magics are "%%cc3dml name" and "%%python", each on a line of its own at the top of the cell';
    throw new CellError('SyntaxError', [{ offset: code.indexOf('%'), message }]);
  }
  const [firstLine, name = 'sim', options = '{}'] = match;
  const values = `${JSON.stringify(bodyOf(code, firstLine))}, { file: ${JSON.stringify(label)}, ...${options} }`;
  return `const ${name} = await (await import('ficklab')).Simulation.fromXml(${values}); ${name}`;
}

/** It keeps the line breaks before it, so that its diagnostics count lines as the cell does. */
function bodyOf(code: string, firstLine: string): string {
  return firstLine.replace(/[^\n]/g, '') + code.slice(firstLine.length);
}
