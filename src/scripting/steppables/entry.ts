import { check, wholeNumber } from '../../model/checks.js';
import { Attachable } from '../attachment.js';
import type { Context } from '../context.js';
import { ourMember, pythonSpelling } from './python-spellings.js';
import { SecretionBasePy, SteppableBasePy } from './steppable.js';
import { UNNAMED, type Entry } from './steppables.js';

/** A steppable, or its class if the constructor needs no arguments. */
export type Steppable = SteppableBasePy | (new () => SteppableBasePy);

export function isSteppable(value: unknown): value is Steppable {
  return (typeof value === 'function' ? value.prototype : value) instanceof SteppableBasePy;
}

/** Checks what a user has given to `register`. */
export function entryOf(given: Steppable, context: Context): Entry {
  check('what is registered', given, ['a SteppableBasePy or a SecretionBasePy, or such a class', isSteppable]);
  const steppable = typeof given === 'function' ? new given() : given;
  const name = steppable.constructor.name || UNNAMED;
  if ((Attachable.contextIfAny(steppable) ?? context) !== context) {
    throw new TypeError(`this ${name} belongs to another simulation; register a new one, as in new ${name}()`);
  }
  if (!steppable.saveState !== !steppable.restoreState) {
    throw new TypeError(`${name} has only one of saveState and restoreState; define both or neither`);
  }
  check(`the frequency of ${name}`, steppable.frequency, wholeNumber(1));
  refusePythonHooks(name, steppable);
  return { name, steppable, beforeSweep: steppable instanceof SecretionBasePy };
}

const PYTHON_HOOKS = ['on_stop', 'update_attributes', 'add_steering_panel', 'process_steering_panel_data'];

/** A hook under its Python name would never be called. */
function refusePythonHooks(name: string, steppable: SteppableBasePy): void {
  if ('__init__' in steppable) throw new TypeError(`${name}: ${pythonSpelling('__init__', 'constructor')}`);
  for (const hook of PYTHON_HOOKS) {
    const ours = hook in steppable && ourMember(hook, steppable);
    if (ours) throw new TypeError(`${name}: ${pythonSpelling(hook, ours)}`);
  }
}
