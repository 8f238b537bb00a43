import type { Engine } from '../engine/engine.js';
import { Watch } from './accuracy/watch.js';
import { attach } from './attachment.js';
import type { SharedNetworks } from './networks/shared.js';
import type { OutputFolder } from './output-folder.js';
import { SteeringParams } from './steering/steering-params.js';
import { Steppables, type Entry } from './steppables/steppables.js';
import type { ScriptWorld } from './world.js';

/** Scripts in another language, whose steppables have stand-ins here and whose state only they can read. */
export interface Guest {
  /** Its part of a snapshot. The guest of a restored or forked simulation gives this back, until it is replaced. */
  save(): Uint8Array | Promise<Uint8Array>;
  /** What takes a stand-in's place in a fork, or in a rerun, which has no guest yet. Nothing for any other steppable. */
  twinOf?(entry: Entry, copy: Context): Promise<Entry | undefined>;
}

/** An engine, and all that its scripts keep beside it. A simulation and its steppables are views of one context. */
export class Context {
  /** The public face, which sets this. */
  simulation!: object;
  sharedVars: Record<string, unknown> = {};
  networks: SharedNetworks = { dict: {} };
  guest?: Guest;
  readonly steeringParams = new SteeringParams();
  readonly steppables: Steppables;
  readonly watch: Watch;

  constructor(
    readonly engine: Engine<ScriptWorld>,
    readonly outputFolder: OutputFolder,
  ) {
    this.steppables = new Steppables(engine, (steppable, restored) => attach(steppable, this, restored));
    this.watch = new Watch(engine);
  }

  get world(): ScriptWorld {
    return this.engine.world;
  }
}
