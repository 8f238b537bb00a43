// Fetches what the tests need before they start, so that no test's time limit has to allow for a download.
import { python } from './python.js';

try {
  python();
} catch (error) {
  console.error(`ficklab: error: ${error.message}`);
  process.exitCode = 1;
}
