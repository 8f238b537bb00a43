import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build, transform, type BuildOptions, type Plugin } from 'esbuild';
import { filesBelow } from '../host/files/find-file.js';
import { PACKAGE_ROOT } from '../host/node/folders.js';
import { VERSION } from '../host/node/version.js';
import { TYPEFACES } from '../plot/svg/fonts.js';

const DIST = join(PACKAGE_ROOT, 'dist');
const require = createRequire(import.meta.url);

/** What the library imports lazily, and never once the host has said that it starts no programs. */
const NODE_ONLY = /^(host\/node\/|python\/(?!restore)|sweep\/places\/(slurm|jupyter)\/|sweep\/plan\/pack-project)/;

/** The files of packages that a worker downloads when it needs them. */
const PACKAGE_FILES = [
  '@resvg/resvg-wasm/index_bg.wasm',
  'plotly.js-dist-min/plotly.min.js',
  ...TYPEFACES.flatMap(({ files }) => Object.values(files)),
];

/** Only a classic worker can run scripts that share their `let`. This starts one, with the module of its name. */
const START = 'import(`./${self.name}.js`).catch(reportError);\n';

/** The files of the kernel's extension, by name. The page loads `extension.js`. */
export async function bundleKernel(): Promise<Map<string, string | Uint8Array>> {
  const page = bundle({ entryPoints: { extension: 'kernel/browser/page/extension.js' }, format: 'iife' });
  const workers = bundle({
    entryPoints: {
      kernel: 'kernel/browser/worker/main.js',
      point: 'sweep/point/browser/worker.js',
      library: 'index.js',
    },
    format: 'esm',
    splitting: true,
    // Messages name classes.
    minifyIdentifiers: false,
    alias: { path: require.resolve('pathe') },
    // tslab chooses the language's version by Node's, and TypeScript asks for Node's modules only where there is a Node.
    define: { FICKLAB_VERSION: `"${VERSION}"`, 'process.version': '"v20.0.0"', __dirname: '"/"' },
    external: [
      'fs',
      'os',
      'crypto',
      'buffer',
      'perf_hooks',
      'inspector',
      'source-map-support',
      '@microsoft/typescript-etw',
    ],
    plugins: [withoutNodeOnly, tslabAsModule],
  });
  return new Map<string, string | Uint8Array>([
    ...(await Promise.all([page, workers])).flat(),
    ['start.js', START],
    ['logo-svg.svg', readFileSync(join(PACKAGE_ROOT, 'kernelspec', 'logo-svg.svg'))],
    ['packages/typings.json', JSON.stringify(typings())],
    // Some hosts serve no folder whose name starts with a sign.
    ...PACKAGE_FILES.map((file) => [`packages/${file.replace('@', '')}`, readFileSync(require.resolve(file))] as const),
  ]);
}

async function bundle(options: BuildOptions): Promise<[string, Uint8Array][]> {
  const { outputFiles } = await build({
    absWorkingDir: DIST,
    outdir: '.bundle',
    write: false,
    bundle: true,
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: true,
    platform: 'browser',
    logLevel: 'silent',
    ...options,
  });
  return outputFiles!.map(({ path, contents }) => [basename(path), contents]);
}

const withoutNodeOnly: Plugin = {
  name: 'without what only Node can run',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const module = relative(DIST, join(resolveDir, path)).replaceAll(sep, '/');
      return kind === 'dynamic-import' && NODE_ONLY.test(module) ? { external: true } : undefined;
    }),
};

/** tslab has a variable called `await`, which no module may have. */
const tslabAsModule: Plugin = {
  name: 'tslab as a module',
  setup: (bundler) =>
    bundler.onLoad({ filter: /tslab.dist.converter\.js$/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path), { minifyIdentifiers: true })).code,
    })),
};

/** What the type checker reads: ficklab's typings, and those of the language. */
function typings(): Record<string, string> {
  const language = dirname(createRequire(require.resolve('tslab')).resolve('@tslab/typescript-for-tslab'));
  const ours = filesBelow(DIST).filter((name) => name.endsWith('.d.ts'));
  const theirs = readdirSync(language).filter((name) => /^lib\.(es|decorators).*\.d\.ts$/.test(name));
  const text = (...parts: string[]): string => readFileSync(join(...parts), 'utf8');
  return Object.fromEntries([
    ['ficklab/package.json', JSON.stringify({ name: 'ficklab', version: VERSION, types: 'dist/index.d.ts' })],
    ...ours.map((name) => [`ficklab/dist/${name}`, text(DIST, name)]),
    ...theirs.map((name) => [`typescript/${name}`, text(language, name)]),
  ]) as Record<string, string>;
}
