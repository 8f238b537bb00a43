// Prints the peak memory, in bytes, of a few steps of a benchmark model on a lattice of the given size.
import { resized, variantOf } from './variants.js';

const [name, ...sizes] = process.argv.slice(2);
const simulation = await variantOf(name, resized(sizes.map(Number)));
await simulation.run(2);
console.log(process.resourceUsage().maxRSS * 1024);
