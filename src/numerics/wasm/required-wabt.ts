// What `'#wabt'` is in Node, whose `import` would first scan all of its text for exports.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import wabt = require('wabt');

export default wabt;
