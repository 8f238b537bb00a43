import { FLOAT_ARRAYS, type FloatArray, type Precision } from '../../../lattice/precision.js';
import { instantiate } from '../../wasm/assemble.js';
import { func, get, i32, i64, increase, long, loopWhile, op, set, type Code } from '../../wasm/instructions.js';
import { Lanes } from '../../wasm/lanes.js';
import type { Domain } from '../backend.js';
import type { ByMaterial } from '../update.js';

/** All that a 16-bit code can reach. */
const MOST_TABLE_BYTES = 2 ** 16;

const shared = new WeakMap<Uint8Array, Map<string, MaterialCodes>>();

/**
 * Lets a kernel load the coefficients of several sites at once. A site's code stands for its own material and those
 * of the next few sites, and is their offset in a table of all such combinations.
 *
 * Codes do not depend on the coefficients, so one array serves every field of a precision and outlives every rebuilt solver. It
 * follows the materials site by site.
 */
export class MaterialCodes {
  readonly bySite: Uint16Array;
  /** The sites that one code stands for: a whole vector, unless there are many materials. */
  readonly span: number;
  private readonly ids: readonly number[];
  private readonly ranks: Uint8Array;
  /** What one rank adds to a code, in each lane. */
  private readonly placeValues: Int32Array;
  /** By code, the rank in its first lane. Dividing for it would take longer than all the rest of an entry. */
  private readonly firstRanks: Uint8Array;

  private enterCopies: ((from: number, to: number) => void) | undefined;

  /** Has all of a domain's codes follow copies in WebAssembly, where the waits for memory overlap. */
  static async compile(domain: Domain): Promise<void> {
    for (const codes of shared.get(domain.materials.bySite)?.values() ?? []) {
      codes.enterCopies ??= (
        await instantiate<{ enter: () => void }>(codes.copiesFunction(domain), domain.arena)
      ).enter;
    }
  }

  static of(domain: Domain, precision: Precision): MaterialCodes {
    const { bySite, ids } = domain.materials;
    const known = shared.get(bySite) ?? new Map<string, MaterialCodes>();
    const key = [precision, ...ids].join();
    const codes = known.get(key) ?? new MaterialCodes(domain, precision);
    shared.set(bySite, known.set(key, codes));
    return codes;
  }

  private constructor(
    { grid, arena, materials }: Domain,
    private readonly precision: Precision,
  ) {
    const { count, bytes } = new Lanes(precision);
    const { ids, bySite } = materials;
    this.ids = ids;
    this.ranks = arena.allocate(Uint8Array, 256);
    ids.forEach((id, rank) => (this.ranks[id] = rank));
    this.span = [count, 2].find((span) => ids.length ** span * span * bytes <= MOST_TABLE_BYTES) ?? 1;
    this.placeValues = Int32Array.from({ length: this.span }, (_, lane) => ids.length ** lane * this.span * bytes);
    const [unit] = this.placeValues;
    this.firstRanks = arena.allocate(Uint8Array, ids.length ** this.span * unit);
    for (let code = 0; code < this.firstRanks.length; code += unit) this.firstRanks[code] = (code / unit) % ids.length;
    this.bySite = arena.allocate(Uint16Array, grid.length);
    grid.forEachSite((site) => this.enter(site, bySite[site]));
    const enter = (site: number): void => this.enter(site, bySite[site]);
    materials.watch(enter, (copies) => {
      if (this.enterCopies) this.enterCopies(copies.byteOffset, copies.byteOffset + copies.byteLength);
      else for (let i = 1; i < copies.length; i += 2) enter(copies[i]);
    });
  }

  /** The table in which a code finds its sites' values. */
  table(values: ByMaterial): FloatArray {
    const { ids, span } = this;
    const table = new FLOAT_ARRAYS[this.precision](ids.length ** span * span);
    for (let start = 0; start < table.length; start += span) {
      for (let lane = 0, rest = start / span; lane < span; lane++, rest = Math.floor(rest / ids.length)) {
        table[start + lane] = values[ids[rest % ids.length]];
      }
    }
    return table;
  }

  private enter(site: number, material: number): void {
    const { bySite, placeValues } = this;
    const change = this.ranks[material] - this.firstRanks[bySite[site]];
    if (change === 0) return;
    for (let lane = 0; lane < placeValues.length; lane++) bySite[site - lane] += change * placeValues[lane];
  }

  /** `enter` for the second of each pair of sites in a stretch of memory. The four codes that end at it are one number. */
  private copiesFunction({ materials }: Domain): Code {
    const byteOf = ({ byteOffset }: Uint8Array, index: Code): Code => op('i32.load8_u', `offset=${byteOffset}`, index);
    const codes = [`offset=${this.bySite.byteOffset - 6}`, i32.add(get('site'), get('site'))];
    const placeValues = this.placeValues.reduce(
      (all, value, lane) => all + (BigInt(value) << BigInt(48 - 16 * lane)),
      0n,
    );
    const before = byteOf(this.firstRanks, op('i32.wrap_i64', i64.shr_u(get('codes'), long(48n))));
    const change = op('i64.extend_i32_s', i32.sub(byteOf(this.ranks, byteOf(materials.bySite, get('site'))), before));
    return func(
      { name: 'enter', exported: true, parameters: { from: 'i32', to: 'i32' }, locals: { site: 'i32', codes: 'i64' } },
      loopWhile(
        i32.lt_u(get('from'), get('to')),
        set('site', op('i32.load', 'offset=4', get('from'))),
        set('codes', op('i64.load', ...codes)),
        op('i64.store', ...codes, i64.add(get('codes'), i64.mul(change, long(placeValues)))),
        increase('from', 8),
      ),
    );
  }
}
