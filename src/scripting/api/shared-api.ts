import { missingMemberTrap } from '../../engine/missing-members.js';
import { Attachable } from '../attachment.js';
import { explainPythonMember, pythonSpelling } from '../steppables/python-spellings.js';
import { CellApi } from './cell-api.js';
import { DistanceApi } from './distance-api.js';
import { ExtraFieldApi } from './extra-field-api.js';
import { LatticeApi } from './lattice-api.js';
import { LinkApi } from './link-api.js';
import { NetworkAddingApi } from './network-adding-api.js';
import { NetworkApi } from './network-api.js';
import { PlotWindowApi } from './plot-window-api.js';
import { PluginApi } from './plugin-api.js';
import { SolverApi } from './solver-api.js';
import { SteeringApi } from './steering-api.js';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the class is given the members of all PARTS below */

/** Each is a class of methods and accessors alone, which reach the simulation through `contextOf(this)`. */
const PARTS = [
  LatticeApi,
  CellApi,
  DistanceApi,
  PluginApi,
  SolverApi,
  LinkApi,
  ExtraFieldApi,
  PlotWindowApi,
  SteeringApi,
  NetworkAddingApi,
  NetworkApi,
];

export interface SharedApi
  extends
    LatticeApi,
    CellApi,
    DistanceApi,
    PluginApi,
    SolverApi,
    LinkApi,
    ExtraFieldApi,
    PlotWindowApi,
    SteeringApi,
    NetworkAddingApi,
    NetworkApi {}

/** All that a simulation and its steppables both can do. */
export abstract class SharedApi extends Attachable {}

for (const { prototype } of PARTS) {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (name !== 'constructor') Object.defineProperty(SharedApi.prototype, name, member);
  }
}

/** Python has each type's id as `self.NAME` and as `self.t_Name`. */
function explainTypeConstant(name: string, owner: object): string | undefined {
  const types = Attachable.contextIfAny(owner)?.world.cellTypes.names;
  const type = types?.find((type) => name === type.toUpperCase() || name === `t_${type}`);
  return type && pythonSpelling(name, `cellType.${type}`);
}

Object.setPrototypeOf(
  Attachable.prototype,
  missingMemberTrap((name, owner) => explainPythonMember(name, owner) ?? explainTypeConstant(name, owner)),
);
