// What `'#typescript'` is in Node.
// Node scans a CommonJS module for its exports before `import` loads it, which doubles the cost of one this large.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import ts = require('typescript');

export default ts;
