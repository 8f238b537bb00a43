import type { References } from '../state/codec.js';
import { Network } from './network.js';
import { State, type SavedState } from './state.js';
import { stateOf, valuesOf } from './values.js';

/** A network is saved as plain data, with each model's text once. A member that holds its values still holds them after. */
export const NETWORK_REFERENCES: References = {
  NetworkState: {
    describe: (thing) => (thing instanceof State ? thing.saved() : undefined),
    find: (saved) => new State(saved as SavedState),
  },
  Network: {
    describe: (thing) => (thing instanceof Network ? thing.state : undefined),
    find: (state) => new Network(state as State),
  },
  NetworkValues: { describe: stateOf, find: (state) => valuesOf(state as State) },
};
