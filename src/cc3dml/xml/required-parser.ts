// What `'#xml-parser'` is in Node, where `require` finds the package in one file and `import` in 36.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import parser = require('fast-xml-parser');

export const { XMLParser } = parser;
