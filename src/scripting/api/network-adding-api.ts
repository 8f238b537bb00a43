import { check, type OptionRule } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import type { Link } from '../../potts/links/link.js';
import { contextOf } from '../attachment.js';
import { checkNetworkOptions, makeNetworks, RECORD, type NetworkOptions } from '../networks/making.js';
import { checkedOwner, give, LIST, ofTypes, withIds, type Owner } from '../networks/owners.js';
import type { IntegratorOptions } from '../networks/shared.js';

const GIVEN: OptionRule = ['given', (value) => value !== undefined];

/** New reaction networks, which need Python. A model's text says which language it is in. */
export abstract class NetworkAddingApi {
  /** Gives a cell a network. One of the same name is replaced. */
  addSbmlToCell(options: NetworkOptions & { cell: Cell }): void {
    const { world } = contextOf(this);
    add(this, options, { cell: GIVEN }, () => [world.tissue.checkedCell(options.cell)]);
  }

  /** Gives one to each cell that has one of these types now. */
  addSbmlToCellTypes(options: NetworkOptions & { cellTypes: readonly number[] }): void {
    add(this, options, { cellTypes: LIST }, () => ofTypes(this, options.cellTypes));
  }

  /** Gives one to each of these cells that still exists. */
  addSbmlToCellIds(options: NetworkOptions & { cellIds: readonly number[] }): void {
    add(this, options, { cellIds: LIST }, () => withIds(this, options.cellIds));
  }

  /** Gives a link a network. */
  addSbmlToLink(options: NetworkOptions & { link: Link }): void {
    add(this, options, { link: GIVEN }, () => [checkedOwner(options.link)]);
  }

  /** Adds a network that belongs to no cell. */
  addFreeFloatingSbml(options: NetworkOptions): void {
    add(this, options, {}, () => [contextOf(this).networks]);
  }

  /** The same as `addSbmlToCell`. */
  addAntimonyToCell(options: NetworkOptions & { cell: Cell }): void {
    this.addSbmlToCell(options);
  }

  /** The same as `addSbmlToCellTypes`. */
  addAntimonyToCellTypes(options: NetworkOptions & { cellTypes: readonly number[] }): void {
    this.addSbmlToCellTypes(options);
  }

  /** The same as `addSbmlToCellIds`. */
  addAntimonyToCellIds(options: NetworkOptions & { cellIds: readonly number[] }): void {
    this.addSbmlToCellIds(options);
  }

  /** The same as `addSbmlToLink`. */
  addAntimonyToLink(options: NetworkOptions & { link: Link }): void {
    this.addSbmlToLink(options);
  }

  /** The same as `addFreeFloatingSbml`. */
  addFreeFloatingAntimony(options: NetworkOptions): void {
    this.addFreeFloatingSbml(options);
  }

  /** The same as `addSbmlToCell`. */
  addCellmlToCell(options: NetworkOptions & { cell: Cell }): void {
    this.addSbmlToCell(options);
  }

  /** The same as `addSbmlToCellTypes`. */
  addCellmlToCellTypes(options: NetworkOptions & { cellTypes: readonly number[] }): void {
    this.addSbmlToCellTypes(options);
  }

  /** The same as `addSbmlToCellIds`. */
  addCellmlToCellIds(options: NetworkOptions & { cellIds: readonly number[] }): void {
    this.addSbmlToCellIds(options);
  }

  /** The same as `addSbmlToLink`. */
  addCellmlToLink(options: NetworkOptions & { link: Link }): void {
    this.addSbmlToLink(options);
  }

  /** The same as `addFreeFloatingSbml`. */
  addFreeFloatingCellml(options: NetworkOptions): void {
    this.addFreeFloatingSbml(options);
  }

  /** The integrator's settings for the networks that are added from now on with no `options` of their own. */
  setSbmlGlobalOptions(options: IntegratorOptions): void {
    check('the options', options, RECORD);
    contextOf(this).networks.globalOptions = structuredClone(options);
  }

  /** What `setSbmlGlobalOptions` was last given, or `null`. */
  getSbmlGlobalOptions(): IntegratorOptions | null {
    return contextOf(this).networks.globalOptions ?? null;
  }

  /** The Gillespie networks that are added from now on all draw the same numbers, whatever the simulation's seed. */
  setGillespieIntegratorSeed(seed: number): void {
    check('the seed', seed, ['a whole number from 0 to 2^32 - 1', (value) => value === seed >>> 0]);
    contextOf(this).networks.gillespieSeed = seed;
  }
}

function add(api: object, options: NetworkOptions, rules: Record<string, OptionRule>, ownersOf: () => Owner[]): void {
  checkNetworkOptions(options, rules);
  const owners = ownersOf();
  const [name, networks] = makeNetworks(contextOf(api), options, owners.length);
  owners.forEach((owner, i) => give(owner, name, networks[i]));
}
