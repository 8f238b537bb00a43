import { byPair } from '../../cc3dml/patterns.js';
import { finite } from '../../model/checks.js';
import { shown } from '../../model/words.js';
import { choice, name, real } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list, object, pair } from '../../settings/shape.js';
import { child, eachPair } from '../../settings/tags.js';
import { cellDatum } from '../cell-settings.js';
import type { Cell } from '../cell.js';
import type { Owner } from '../move.js';
import { add, choose, mul, sub, sum, type Value } from '../staged/index.js';
import type { Energy, EnergyContext } from './energy.js';
import { Plugin, type EnergyKind, type PluginHost } from './kind.js';
import { pairTable } from './shared/by-type.js';
import { CONTACT_RANGE, pairChange } from './shared/pairs.js';

const SPECIFICITY = object<{ cadherins: [string, string]; value: number }>({ cadherins: pair(name), value: real });

const SETTINGS = {
  ...CONTACT_RANGE,
  /** J₀. Symmetric; 0 for a pair that is not listed. */
  pairs: eachPair('Energy', { value: real }),
  /** Added to every contact energy. Default 0. */
  offset: child('EnergyOffset', real),
  /** K. Symmetric. The cadherins that it names are numbered from 0 in alphabetical order, capitals first. */
  specificities: readBy(list(SPECIFICITY), (plugin) => {
    const tags = plugin.all('SpecificityCadherin').flatMap((holder) => holder.all('Specificity'));
    return byPair(tags, 'Cadherin').map(([tag, cadherins]) => tag.with({ cadherins, value: tag.value.number() }));
  }),
};

/** Contact with J = offset + J₀ − Σ Kᵢⱼ Nᵢ N′ⱼ, where N are each cell's own levels of the cadherins. */
export interface ContactMultiCadSpec extends ValuesOf<typeof SETTINGS> {
  energy: 'ContactMultiCad';
}

/** By the cadherin's name, so that steering may add one. */
const LEVELS = cellDatum('multiCad', (): [cadherin: string, level: number][] => []);

function levelOf(cell: Cell, cadherin: string): number {
  return LEVELS.of(cell).find(([name]) => name === cadherin)?.[1] ?? 0;
}

function cadherinsOf({ specificities }: ContactMultiCadSpec): string[] {
  return [...new Set(specificities.flatMap(({ cadherins }) => cadherins))].sort();
}

function create(spec: ContactMultiCadSpec, { memory }: EnergyContext): Energy {
  const { offset = 0 } = spec;
  const base = pairTable(spec.pairs, memory);
  const names = cadherinsOf(spec);
  const { length } = names;
  const specificity = new Float64Array(length * length);
  for (const { cadherins, value } of spec.specificities) {
    const [i, j] = cadherins.map((cadherin) => names.indexOf(cadherin));
    specificity[i * length + j] = specificity[j * length + i] = value;
  }
  const levels = memory.perCell(length || 1, (cell) => names.map((cadherin) => levelOf(cell, cadherin)));

  // Medium's levels are 0.
  const binding = (a: Owner, b: Owner): Value =>
    sum(
      Array.from(specificity, (strength, k) =>
        mul(mul(strength, levels.at(a.slot, Math.floor(k / length))), levels.at(b.slot, k % length)),
      ),
    );
  const change = pairChange(memory, spec, (a, b) =>
    choose(memory.inOneCluster(a.slot, b.slot), 0, sub(add(offset, base.at(a.type, b.type)), binding(a, b))),
  );
  return { staged: { change } };
}

/** One cell's levels of the cadherins, each 0 at first. A cadherin is given by its number or its name. */
export class ContactMultiCadData {
  readonly #host: PluginHost<ContactMultiCadSpec>;
  readonly #cell: Cell;

  /** @internal */
  constructor(host: PluginHost<ContactMultiCadSpec>, cell: Cell) {
    this.#host = host;
    this.#cell = host.tissue.checkedCell(cell);
  }

  /** A copy of all the levels. */
  get jVec(): readonly number[] {
    return Object.freeze(cadherinsOf(this.#host.spec()).map((cadherin) => levelOf(this.#cell, cadherin)));
  }

  /** Sets one level. */
  assignValue(cadherin: number | string, value: number): void {
    const level = finite('a cadherin level', value);
    const name = this.#nameOf(cadherin);
    LEVELS.set(this.#cell, [...LEVELS.of(this.#cell).filter(([other]) => other !== name), [name, level]]);
  }

  /** One level. */
  getValue(cadherin: number | string): number {
    return levelOf(this.#cell, this.#nameOf(cadherin));
  }

  #nameOf(cadherin: number | string): string {
    const names = cadherinsOf(this.#host.spec());
    const found = names.find((name, i) => name === cadherin || i === cadherin);
    if (found !== undefined) return found;
    const known = names.map((name, i) => `${i} (${name})`).join(', ');
    throw new RangeError(
      `ContactMultiCad has no cadherin ${shown(cadherin)}; ${known ? `give one of ${known}` : this.#host.inOwnForm('name it in `specificities`')}`,
    );
  }
}

/** The cells' levels of the cadherins. */
export class ContactMultiCadPlugin extends Plugin<ContactMultiCadSpec> {
  /** The plugin itself, for scripts that go CompuCell3D's way to `get`. */
  getContactMultiCadDataAccessorPtr(): this {
    return this;
  }

  /** A cell's levels. */
  get(cell: Cell): ContactMultiCadData {
    return new ContactMultiCadData(this.host, cell);
  }
}

declare module './kind.js' {
  interface Plugins {
    /** Gives each cell its levels of several cadherins. */
    readonly contactMultiCadPlugin: ContactMultiCadPlugin | null;
  }
}

export const contactMultiCad: EnergyKind<ContactMultiCadSpec> = {
  name: 'ContactMultiCad',
  settings: SETTINGS,
  otherTags: (plugin, reading) =>
    child('ContactFunctionType', choice('contact function', ['linear'])).read(plugin, reading),
  plugin: { name: 'contactMultiCadPlugin', Class: ContactMultiCadPlugin },
  create,
};
