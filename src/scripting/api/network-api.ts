import { check, NAME } from '../../model/checks.js';
import type { Cell } from '../../potts/cell.js';
import { deepCopy } from '../../potts/deep-copy.js';
import type { Link } from '../../potts/links/link.js';
import { networksOf, type Networks, type NetworkValues } from '../../potts/networks.js';
import { contextOf } from '../attachment.js';
import { RECORD } from '../networks/making.js';
import type { Network } from '../networks/network.js';
import { checkedOwner, give, nameOf, networkIn, networksIn } from '../networks/owners.js';
import { ofTypes, stepAll, takeAway, withIds, type Owner } from '../networks/owners.js';
import { linksOf } from '../state/references.js';
import { keepOwn } from './cell-api.js';

/** Reaction networks. Nothing here needs an `await`. Where the cell or link is left out, a free-floating one is meant. */
export abstract class NetworkApi {
  /** The free-floating networks, as in `sbml.clock.A`. */
  get sbml(): Networks {
    return networksOf(nameOf(contextOf(this).networks), () => networksIn(contextOf(this).networks));
  }

  set sbml(value: unknown) {
    keepOwn(this, 'sbml', value);
  }

  /** Takes each network of the cells, the links and the simulation one step on. */
  timestepSbml(): void {
    const context = contextOf(this);
    stepAll([...context.world.tissue.cells, ...linksOf(context), context.networks]);
  }

  /** Only those of the cells. */
  timestepCellSbml(): void {
    stepAll(contextOf(this).world.tissue.cells);
  }

  /** Only those of the links. */
  timestepLinkSbml(): void {
    stepAll(linksOf(contextOf(this)));
  }

  /** Only the free-floating ones. */
  timestepFreeFloatingSbml(): void {
    stepAll([contextOf(this).networks]);
  }

  /** A network with its clock and step size, or `null`. */
  getSbmlSimulator(modelName: string, owner?: Cell | Link): Network | null {
    const networks = networksIn(ownerFor(this, owner));
    return Object.hasOwn(networks, modelName) ? networks[modelName] : null;
  }

  /** The same as `owner.sbml[modelName]`. */
  getSbmlState(modelName: string, owner?: Cell | Link): NetworkValues {
    return networkIn(ownerFor(this, owner), modelName).values;
  }

  /** Sets several values. */
  setSbmlState(modelName: string, owner: Cell | Link | undefined, state: Readonly<NetworkValues>): void {
    check('the state', state, RECORD);
    Object.assign(this.getSbmlState(modelName, owner), state);
  }

  /** The same as `owner.sbml[modelName][valueName]`. */
  getSbmlValue(modelName: string, valueName: string, owner?: Cell | Link): number {
    return this.getSbmlState(modelName, owner)[valueName];
  }

  /** The same as assigning to it. */
  setSbmlValue(modelName: string, valueName: string, value: number, owner?: Cell | Link): void {
    this.getSbmlState(modelName, owner)[valueName] = value;
  }

  /** How far each later step takes the network's time. */
  setStepSizeForCell(modelName: string, cell: Cell, stepSize: number): void {
    networkIn(checkedOwner(cell), modelName).stepSize = stepSize;
  }

  /** The same, in those cells of these types that have the network. */
  setStepSizeForCellTypes(modelName: string, cellTypes: readonly number[], stepSize: number): void {
    for (const cell of having(modelName, ofTypes(this, cellTypes))) this.setStepSizeForCell(modelName, cell, stepSize);
  }

  /** The same, in those of these cells that have the network. */
  setStepSizeForCellIds(modelName: string, cellIds: readonly number[], stepSize: number): void {
    for (const cell of having(modelName, withIds(this, cellIds))) this.setStepSizeForCell(modelName, cell, stepSize);
  }

  /** The same, in a link. */
  setStepSizeForLink(modelName: string, link: Link, stepSize: number): void {
    networkIn(checkedOwner(link), modelName).stepSize = stepSize;
  }

  /** The same, for a free-floating network. */
  setStepSizeForFreeFloatingSbml(modelName: string, stepSize: number): void {
    networkIn(contextOf(this).networks, modelName).stepSize = stepSize;
  }

  /** Takes a network from a cell, if it has one of that name. */
  deleteSbmlFromCell(modelName: string, cell: Cell): void {
    remove(modelName, [checkedOwner(cell)]);
  }

  /** The same, for the cells of these types. */
  deleteSbmlFromCellTypes(modelName: string, cellTypes: readonly number[]): void {
    remove(modelName, ofTypes(this, cellTypes));
  }

  /** The same, for these cells. */
  deleteSbmlFromCellIds(modelName: string, cellIds: readonly number[]): void {
    remove(modelName, withIds(this, cellIds));
  }

  /** The same, for a link. */
  deleteSbmlFromLink(modelName: string, link: Link): void {
    remove(modelName, [checkedOwner(link)]);
  }

  /** The same, for a free-floating network. */
  deleteFreeFloatingSbml(modelName: string): void {
    remove(modelName, [contextOf(this).networks]);
  }

  /** Copies the named networks, or all, with their states and clocks. `cloneAttributes` does this too. */
  cloneSbmlSimulators(from: Cell | Link, to: Cell | Link, modelNames?: readonly string[]): void {
    for (const name of modelNames ?? Object.keys(networksIn(checkedOwner(from)))) {
      give(checkedOwner(to), name, deepCopy(networkIn(checkedOwner(from), name)));
    }
  }
}

function ownerFor(api: object, owner: Cell | Link | undefined): Owner {
  return owner === undefined ? contextOf(api).networks : checkedOwner(owner);
}

function having(name: string, cells: readonly Cell[]): Cell[] {
  return cells.filter((cell) => Object.hasOwn(networksIn(cell), name));
}

function remove(name: string, owners: readonly Owner[]): void {
  check("the network's name", name, NAME);
  for (const owner of owners) takeAway(owner, name);
}
