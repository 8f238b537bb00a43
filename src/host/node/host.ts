import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setPlotHost } from '../../plot/host.js';
import { writeWhole } from '../files/whole-file.js';
import { glyph } from './font.js';

const require = createRequire(import.meta.url);
const zlib = (): typeof import('node:zlib') => require('node:zlib') as typeof import('node:zlib');

// Importing this file lets figures be drawn and saved in Node. Nothing is read until a figure needs it.
setPlotHost({
  glyph,
  deflate: (bytes) => zlib().deflateSync(bytes, { level: 4 }),
  crc32: (bytes) => zlib().crc32(bytes),
  base64: ({ buffer, byteOffset, length }) => Buffer.from(buffer, byteOffset, length).toString('base64'),
  plotlySource: () => readFileSync(require.resolve('plotly.js-dist-min'), 'utf8'),
  writeFile: (path, content) => writeWhole(path, [content]),
});
