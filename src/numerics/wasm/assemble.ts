import { MAXIMUM_PAGES, type Arena } from '../../lattice/arena.js';

type Wabt = Awaited<ReturnType<typeof import('wabt')>>;

/** Compiled modules to keep. Steering asks for the same text again and again. */
const CACHE_SIZE = 64;

const modules = new Map<string, Promise<WebAssembly.Module>>();
let assembler: Promise<Wabt> | undefined;

/**
 * Compiles the fields of a module (imports first, then functions) from WebAssembly text. The arena's memory is
 * imported for them. Keep numbers that may change out of the text, and a rebuilt solver finds its module in the cache.
 * Where the text is costly to write, give a `key` that decides it and a function that writes it.
 */
export function assemble(key: string, write = (): string => key): Promise<WebAssembly.Module> {
  const module = modules.get(key) ?? compile(write());
  modules.delete(key);
  modules.set(key, module);
  if (modules.size > CACHE_SIZE) modules.delete(modules.keys().next().value!);
  return module;
}

async function compile(text: string): Promise<WebAssembly.Module> {
  const wabt = await (assembler ??= import('#wabt').then((loaded) => loaded.default()));
  const memory = `(import "arena" "memory" (memory 1 ${MAXIMUM_PAGES} shared))`;
  // wabt would copy a string letter by letter.
  const source = new TextEncoder().encode(`(module ${memory}\n${text})`);
  const parsed = wabt.parseWat('kernel.wat', source, { simd: true, threads: true });
  try {
    return await WebAssembly.compile(parsed.toBinary({}).buffer as BufferSource);
  } finally {
    parsed.destroy();
  }
}

/** A module's exports, working on a memory. */
export function link<Exports>(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  imports: WebAssembly.Imports = {},
): Exports {
  return new WebAssembly.Instance(module, { ...imports, arena: { memory } }).exports as Exports;
}

/** {@link assemble} and {@link link} in one step. */
export async function instantiate<Exports>(text: string, arena: Arena): Promise<Exports> {
  return link<Exports>(await assemble(text), arena.memory);
}
