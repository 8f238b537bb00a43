import { assemble, link } from '../../numerics/wasm/assemble.js';
import {
  again,
  call,
  f64,
  float,
  func,
  get,
  i32,
  int,
  op,
  set,
  when,
  type Code,
} from '../../numerics/wasm/instructions.js';
import { ACCEPTANCE_LOCALS, acceptanceOf, type Acceptance } from './acceptance.js';
import { BATCH } from './batch.js';
import { DRAW_LOCALS, forEachDraw } from './draws.js';
import { MAKE_LOCALS, makeCopy } from './make-copy.js';
import { COPY_LOCALS, type KernelParts } from './parts.js';
import { entry } from './table-access.js';
import { seed, VARIATE_LOCALS } from './variates.js';

/** What the kernel asks of JavaScript. Those that read cells drain the log first. */
export interface Callbacks {
  readonly catchUp: () => void;
  /** The change in the energies that are not inline. */
  readonly otherChange: (source: number, target: number) => number;
  readonly isVetoed: (source: number, target: number) => boolean;
  /** The model's own acceptance formula, if it has one. */
  readonly chance: (temperature: number, change: number) => number;
}

const IMPORTS = `
  (import "host" "catchUp" (func $catchUp))
  (import "host" "otherChange" (func $otherChange (param i32 i32) (result f64)))
  (import "host" "isVetoed" (func $isVetoed (param i32 i32) (result i32)))
  (import "host" "chance" (func $chance (param f64 f64) (result f64)))`;

/** The bits of the kernel's `uses`: the callbacks that it makes, and then one for each inline term in turn. */
export const USES = { otherChange: 1, isVetoed: 2, firstTerm: 4 };

/**
 * Makes draws from the frontier's first `places` entries, and returns how many are left. It stops early if the
 * frontier grows beyond those.
 */
export type Kernel = (
  left: number,
  places: number,
  uses: number,
  records: number,
  seedA: number,
  seedB: number,
) => number;

const PARAMETERS = { left: 'i32', places: 'i32', uses: 'i32', records: 'i32', seedA: 'i32', seedB: 'i32' } as const;

/** Compiles the loop of copy attempts for one lattice and one set of energies. */
export async function compileKernel(parts: KernelParts, host: Callbacks): Promise<Kernel> {
  const locals = parts.terms.reduce((all, { locals }) => ({ ...all, ...locals }), {
    ...({ change: 'f64', term: 'f64' } as const),
    ...COPY_LOCALS,
    ...DRAW_LOCALS,
    ...VARIATE_LOCALS,
    ...ACCEPTANCE_LOCALS,
    ...MAKE_LOCALS,
  });
  const acceptance = acceptanceOf(parts.spec, parts.tables);
  const beforeBatch = [when(parts.log.lacksRoomFor(BATCH), call('catchUp')), ...acceptance.beforeBatch];
  const run = func(
    { name: 'run', exported: true, parameters: PARAMETERS, result: 'i32', locals },
    seed(get('seedA'), get('seedB')),
    acceptance.atStart,
    forEachDraw(parts, beforeBatch, [...judge(parts, acceptance), ...makeCopy(parts)]),
    get('left'),
  );
  const module = await assemble(IMPORTS + run);
  return link<{ run: Kernel }>(module, parts.tissue.arena.memory, { host: { ...host } }).run;
}

/** Goes on to the next draw unless the copy is accepted. */
function judge(parts: KernelParts, acceptance: Acceptance): Code[] {
  const { terms, tissue, tables } = parts;
  const add = (term: Code): Code => set('change', f64.add(get('change'), term));
  const uses = (bit: number): Code => i32.and(get('uses'), int(bit));
  const sites = [get('source'), get('target')];
  return [
    set('gainerType', entry(tissue.types, get('source'))),
    set('loserType', entry(tissue.types, get('target'))),
    ...skipIfFrozen(parts),
    set('change', float(0)),
    ...terms.map((term, i) => when(uses(USES.firstTerm << i), ...term.code(tables), add(get('term')))),
    when(uses(USES.otherChange), add(call('otherChange', ...sites))),
    ...acceptance.decide,
    when(uses(USES.isVetoed), again('next', call('isVetoed', ...sites))),
  ];
}

function skipIfFrozen({ tissue: { cellTypes }, tables }: KernelParts): Code[] {
  // Freezing Medium does nothing.
  const frozenIds = cellTypes.all.flatMap(({ id, frozen }) => (frozen && id !== 0 ? id : []));
  if (frozenIds.length === 0) return [];
  const frozen = tables.copy(Uint8Array.from({ length: cellTypes.count }, (_, id) => Number(frozenIds.includes(id))));
  return [again('next', op('i32.or', entry(frozen, get('gainerType')), entry(frozen, get('loserType'))))];
}
