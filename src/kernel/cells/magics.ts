import { CellError } from './cell-error.js';

const CC3DML = /^\s*%%cc3dml(?:[ \t]+([\p{ID_Start}$_][\p{ID_Continue}$]*))?[ \t]*(\{.*\})?[ \t]*(?=\r?\n|$)/u;

export function isMagic(code: string): boolean {
  return /^\s*%/.test(code);
}

/** The TypeScript that a cell stands for: itself, unless it starts with `%%cc3dml name {options}`. */
export function expandMagic(code: string, label: string): string {
  if (!isMagic(code)) return code;
  const match = CC3DML.exec(code);
  if (!match) {
    const message = 'the only magic is "%%cc3dml name", on a line of its own above the XML';
    throw new CellError('SyntaxError', [{ offset: code.indexOf('%'), message }]);
  }
  const [firstLine, name = 'sim', options = '{}'] = match;
  // The XML keeps the line breaks before it, so that its diagnostics count lines as the cell does.
  const xml = firstLine.replace(/[^\n]/g, '') + code.slice(firstLine.length);
  const values = `${JSON.stringify(xml)}, { file: ${JSON.stringify(label)}, ...${options} }`;
  return `const ${name} = await (await import('ficklab')).Simulation.fromXml(${values}); ${name}`;
}
