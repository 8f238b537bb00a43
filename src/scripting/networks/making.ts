import { host } from '#host';
import { readText } from '../../host/files/text.js';
import { check, checkOptions, isRecord, NAME, oneOf, STRING, type OptionRule } from '../../model/checks.js';
import type { Context } from '../context.js';
import { calculator, SEED, type Kinetics, type ModelRequest } from './calculator.js';
import { Network, STEP } from './network.js';
import type { IntegratorOptions } from './shared.js';
import { State, work } from './state.js';
import { write } from './values.js';

/** What makes a network. These are Python's keyword arguments. */
export interface NetworkOptions {
  /** The model, in SBML, Antimony or CellML. */
  modelString?: string;
  /** Or its file, from the working folder or the project's. */
  modelFile?: string;
  /** Its name in `sbml`. By default the model's own, or that of an SBML file. */
  modelName?: string;
  /** How far one step takes the model's time; 1 by default. */
  stepSize?: number;
  /** Values that take the place of the model's own. */
  initialConditions?: Readonly<Record<string, number>>;
  /** `'cvode'` by default. */
  integrator?: (typeof INTEGRATORS)[number];
  /** By default those of `setSbmlGlobalOptions`. */
  options?: IntegratorOptions;
}

const INTEGRATORS = ['cvode', 'gillespie', 'rk4', 'rk45', 'euler'] as const;
const MOST_MODELS_KEPT = 256;

export const RECORD: OptionRule = ['an object', isRecord];

const RULES = {
  modelString: NAME,
  modelFile: NAME,
  modelName: STRING,
  stepSize: STEP,
  initialConditions: RECORD,
  integrator: oneOf(INTEGRATORS),
  options: RECORD,
};

/** Checks a method's options, of which `owner` says who gets the network. */
export function checkNetworkOptions(options: NetworkOptions, owner: Record<string, OptionRule> = {}): void {
  checkOptions(options, { ...RULES, ...owner });
  for (const [name, rule] of Object.entries(owner)) check(`option ${name}`, Reflect.get(options, name), rule);
  if ((options.modelString === undefined) === (options.modelFile === undefined)) {
    throw new TypeError('a network needs one model; give either modelString or modelFile');
  }
}

/** So many new networks of one model, and their name. */
export function makeNetworks(context: Context, options: NetworkOptions, count: number): [string, Network[]] {
  const { stepSize = 1, initialConditions = {}, integrator = 'cvode' } = options;
  const { globalOptions, gillespieSeed } = context.networks;
  const path = options.modelFile === undefined ? '' : pathOf(context, options.modelFile);
  const kinetics = kineticsOf({
    text: options.modelString ?? readText(path),
    path,
    integrator,
    options: options.options ?? globalOptions ?? {},
    forAll: !options.options,
  });
  const states = Array.from({ length: count }, () => {
    const state = new State({ kinetics, numbers: [0, stepSize, -1, 0, ...kinetics.initialValues], history: [] });
    const fixedSeed = integrator === 'gillespie' ? gillespieSeed : undefined;
    if (kinetics.stochastic) state.numbers[SEED] = fixedSeed ?? context.world.random.bits() >>> 0;
    return state;
  });
  if (kinetics.randomStart) work('draw', states);
  const conditions = Object.entries(initialConditions);
  for (const state of states) for (const [name, value] of conditions) write(state, name, value);
  return [options.modelName || kinetics.name, states.map((state) => new Network(state))];
}

/** A project keeps its XML file in `Simulation/`, and its scripts give paths from the folder above. */
function pathOf({ engine }: Context, file: string): string {
  const { basename, dirname, resolve } = host.paths;
  const beside = dirname(engine.steering.xml.document?.file ?? '.');
  const project = basename(beside) === 'Simulation' ? dirname(beside) : beside;
  return host.files.exists(file) || !host.files.exists(resolve(project, file)) ? file : resolve(project, file);
}

/** By text and then by the rest of the request, so that a long text is not copied for each cell. */
const known = new Map<string, Map<string, Kinetics>>();

function kineticsOf(request: ModelRequest): Kinetics {
  const { text, ...rest } = request;
  const key = JSON.stringify(rest);
  const kept = known.get(text)?.get(key);
  if (kept) return kept;
  const reply = calculator().describe({ ...request, path: request.path && host.paths.resolve(request.path) });
  if ('fault' in reply) throw new Error(reply.fault);
  if (known.size >= MOST_MODELS_KEPT) known.clear();
  known.set(text, (known.get(text) ?? new Map<string, Kinetics>()).set(key, reply));
  return reply;
}
