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
  /** Makes the guest of a fork or a rerun. What it gives tells a stand-in's twin, and nothing for any other steppable. */
  copyTo?(copy: Context): Promise<(entry: Entry) => Entry | undefined>;
  beforeRun?(signal?: AbortSignal): Promise<void>;
  /** Ends its process, which closes its files. */
  close?(): Promise<void>;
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
