import { Cell } from '../../potts/cell.js';
import { copyEntries } from '../../potts/deep-copy.js';
import type { Link } from '../../potts/links/link.js';
import type { Context } from '../context.js';
import { ScriptError } from '../steppables/script-error.js';
import type { Registration, SavedRegistration } from '../steppables/steppables.js';
import { decode, encode, UnsavableError } from './codec.js';
import { linksOf, referencesOf } from './references.js';

/** All that scripts keep. It may point to cells and fields, so it is read once those exist. */
interface ScriptData {
  readonly shared: Record<string, unknown>;
  readonly networks?: Context['networks'];
  readonly steppables: SavedRegistration[];
  readonly dicts: Map<Cell | Link, object>;
}

const PLAIN_DATA = 'keep to numbers, strings, arrays, plain objects, Map, Set, typed arrays, cells and fields';

export function encodeScriptData(context: Context, arrays: Uint8Array[]): string {
  const { registered, unclaimed } = context.steppables;
  const steppables = [...registered.map((one) => saveSteppable(one, context)), ...unclaimed];
  const dicts: ScriptData['dicts'] = new Map();
  const keepDict = (owner: Cell | Link): void => {
    if (Object.keys(owner.dict).length > 0) dicts.set(owner, { ...owner.dict });
  };
  [...context.world.tissue.cells, ...linksOf(context)].forEach(keepDict);
  // The dicts come last, so that those of the dead cells met on the way are added in time.
  const data: ScriptData = { shared: context.sharedVars, networks: context.networks, steppables, dicts };
  try {
    return encode(data, arrays, referencesOf(context, keepDict));
  } catch (error) {
    throw error instanceof UnsavableError ? explained(data, context) : error;
  }
}

export function restoreScriptData(context: Context, text: string, arrays: readonly Uint8Array[]): void {
  const { shared, networks, steppables, dicts } = decode<ScriptData>(text, arrays, referencesOf(context));
  context.sharedVars = shared;
  context.networks = networks ?? { dict: {} };
  context.steppables.unclaimed = steppables;
  for (const [owner, dict] of dicts) copyEntries(dict, owner.dict);
}

function saveSteppable(
  { name, steppable, constructed, started, lastStep }: Registration,
  context: Context,
): SavedRegistration {
  if (steppable.saveState) {
    try {
      return { name, started, lastStep, state: steppable.saveState() };
    } catch (cause) {
      throw new ScriptError(name, 'saveState', context.engine.progress.mcs, cause);
    }
  }
  if (hasPrivateMembers(steppable)) {
    throw new TypeError(`cannot save ${name}: its #private members cannot be read; define saveState and restoreState`);
  }
  // What is still as the constructor left it is the constructor's to set again, perhaps to another treatment.
  const changed = Object.entries(steppable).filter(
    ([key, value]) => !constructed.has(key) || constructed.get(key) !== value,
  );
  return { name, started, lastStep, state: Object.fromEntries(changed) };
}

/** A `#name` that is used as a value, not called. Nothing but a class's text shows that it has any. */
const PRIVATE_VALUE = /\bthis\.#[\w$]+(?![\w$]|\s*\()/;

/** Whether a steppable keeps state that only its own code can read. The library's classes must keep none. */
export function hasPrivateMembers(steppable: object): boolean {
  for (let type: unknown = steppable.constructor; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    if (PRIVATE_VALUE.test(String(type))) return true;
  }
  return false;
}

/** Looks for the part that cannot be saved, in order to name it as a script would. */
function explained({ shared, steppables, dicts }: ScriptData, context: Context): TypeError {
  const references = referencesOf(context);
  const parts: [name: string, value: unknown, fix: string][] = [
    ['sharedSteppableVars', shared, PLAIN_DATA],
    ...steppables.map(({ name, state }): [string, unknown, string] => [
      name,
      state,
      `${PLAIN_DATA}, or define saveState and restoreState`,
    ]),
    ...Array.from(dicts, ([owner, dict]): [string, unknown, string] => [
      owner instanceof Cell ? `cell ${owner.id}'s dict` : "a link's dict",
      dict,
      PLAIN_DATA,
    ]),
  ];
  for (const [name, value, fix] of parts) {
    try {
      encode(value, [], references);
    } catch (error) {
      if (error instanceof UnsavableError)
        return new TypeError(`cannot save ${name}${error.path}: ${error.reason}; ${fix}`);
    }
  }
  return new TypeError(`cannot save the scripts' data; ${PLAIN_DATA}`);
}
