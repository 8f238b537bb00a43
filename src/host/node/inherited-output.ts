import childProcess, { ChildProcess, type StdioOptions } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

type StreamName = 'stdout' | 'stderr';
type Stdio = Exclude<StdioOptions, string>;
type Spawn = (this: unknown, ...given: unknown[]) => unknown;

const STREAMS: Record<number, StreamName | undefined> = { 1: 'stdout', 2: 'stderr' };

/**
 * Has what a child process prints to this one's output pass through `process.stdout.write` and `process.stderr.write`.
 * Node cannot redirect its own descriptors on Windows, and elsewhere the report of a crash would go with them.
 */
export function relayInheritedOutput(): void {
  // Every asynchronous way to start a process ends in this method.
  wrap(ChildProcess.prototype, 'spawn', throughPipes);
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) wrap(childProcess, name, throughFiles);
  syncBuiltinESMExports();
}

function wrap(owner: object, name: string, wrapper: (original: Spawn) => Spawn): void {
  Reflect.set(owner, name, wrapper(Reflect.get(owner, name) as Spawn));
}

function throughPipes(spawn: Spawn): Spawn {
  return function (options) {
    const streams = new Map<number, StreamName>();
    const diverted = divert(options, (name, index) => (streams.set(index, name), 'pipe'));
    const result = spawn.call(this, diverted);
    const { stdio } = this as ChildProcess;
    for (const [index, name] of streams) {
      stdio?.[index]?.on('data', (bytes: Buffer) => process[name].write(bytes));
    }
    return result;
  };
}

/** Pipes would change what the call returns, and limit how much may be printed. */
function throughFiles(spawn: Spawn): Spawn {
  return function (...given) {
    let folder: string | undefined;
    const files = new Map<StreamName, number>();
    const fileFor = (name: StreamName): number => {
      folder ??= mkdtempSync(join(tmpdir(), 'ficklab-output-'));
      if (!files.has(name)) files.set(name, openSync(join(folder, name), 'a'));
      return files.get(name)!;
    };
    try {
      return spawn.call(this, ...given.map((each) => divert(each, fileFor)));
    } finally {
      for (const [name, file] of files) {
        closeSync(file);
        const printed = readFileSync(join(folder!, name));
        if (printed.length > 0) process[name].write(printed);
      }
      if (folder) rmSync(folder, { recursive: true, force: true });
    }
  };
}

/** Options in which a stand-in takes the place of each of this process's outputs. Any other argument stays as it is. */
function divert(options: unknown, standIn: (name: StreamName, index: number) => Stdio[number]): unknown {
  const given = (options as { stdio?: StdioOptions } | null | undefined)?.stdio;
  const entries: unknown = given === 'inherit' ? [given, given, given] : given;
  if (!Array.isArray(entries)) return options;
  const stdio = (entries as Stdio).map((entry, index) => {
    const descriptor = entry === 'inherit' ? index : ((entry as { fd?: number } | null)?.fd ?? entry);
    const name = typeof descriptor === 'number' && STREAMS[descriptor];
    return name ? standIn(name, index) : entry;
  });
  return { ...(options as object), stdio };
}
