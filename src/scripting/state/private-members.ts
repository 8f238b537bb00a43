import { MitosisSteppableBase } from '../steppables/mitosis-steppable.js';
import { SteppableBasePy } from '../steppables/steppable.js';

const LIBRARY_CLASSES: unknown[] = [SteppableBasePy, MitosisSteppableBase];

/** A `#name` that is used as a value, not called. Nothing but a class's text shows that it has any. */
const PRIVATE_VALUE = /\bthis\.#[\w$]+(?![\w$]|\s*\()/;

/** Whether a steppable keeps state that only its own code can read. */
export function hasPrivateMembers(steppable: SteppableBasePy): boolean {
  for (let type: unknown = steppable.constructor; !LIBRARY_CLASSES.includes(type); type = Object.getPrototypeOf(type)) {
    if (PRIVATE_VALUE.test(String(type))) return true;
  }
  return false;
}
