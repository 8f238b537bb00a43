import { frontEnd, setFrontEnd } from '../../dist/scripting/front-end.js';

/** Gives `{ result, warnings }`: what `act` returns, and the warnings that it would have printed. */
export async function collectingWarnings(act, more = {}) {
  const warnings = [];
  const previous = setFrontEnd({ ...frontEnd(), warn: (found) => warnings.push(...found), ...more });
  try {
    return { result: await act(), warnings };
  } finally {
    setFrontEnd(previous);
  }
}
