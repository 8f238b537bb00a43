// Prints the peak memory, in bytes, of a few steps of a benchmark model on a lattice of the given size and precision.
import { resized, variantOf } from './variants.js';

const [name, precision, ...sizes] = process.argv.slice(2);
const simulation = await variantOf(name, (model, field) => {
  resized(sizes.map(Number))(model);
  field.precision = precision;
});
await simulation.run(2);
console.log(process.resourceUsage().maxRSS * 1024);
