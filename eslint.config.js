import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import imports from './.ci/import-rules.js';

/** What stands in `src`. Each may import only from the rows before its own. */
const LAYERS = [
  ['expression', 'lattice'],
  ['model'],
  ['cc3dml', 'compiler'],
  ['settings', 'numerics'],
  ['potts'],
  ['stability'],
  ['solvers'],
  ['loading', 'analysis'],
  ['host'],
  ['engine', 'plot'],
  ['scripting'],
  ['output'],
  ['python'],
  ['project'],
  ['runs', 'jupyter'],
  ['sweep', 'notebooks'],
  ['index.ts', 'site'],
  ['kernel', 'cli'],
];

/** All else must also run in a browser. */
const NODE_ONLY = [
  ...['host/node', 'python', 'runs', 'jupyter', 'notebooks', 'site', 'cli'].map((folder) => `src/${folder}/**`),
  'src/{plot/required-figures,solvers/steady/required-lag}.ts',
  'src/sweep/places/{slurm,jupyter}/**',
  'src/sweep/{places/tokens,plan/pack-project,point/{child,worker,watchdog}}.ts',
  'src/kernel/{main,headless,node-platform,outputs/capture}.ts',
  'src/kernel/protocol/{link,socket-thread,sockets,wire}.ts',
  'src/kernel/types/{converter,converter-thread,node-globals}.ts',
];
const NODE_MODULE = `^(node:|(${builtinModules.join('|')})$)|/host/node/`;
const NODE_GLOBALS = ['process', 'Buffer', 'require', '__dirname', '__filename'];
const USE_THE_HOST = "This must also run in a browser; ask '#host'.";
const NO_LAZY_NODE = {
  selector: `ImportExpression[source.value=/${NODE_MODULE.replaceAll('/', '\\u002F')}/]`,
  message: USE_THE_HOST,
};

const NO_TAGS = ['Literal[value', 'TemplateElement[value.raw'].map((text) => ({
  selector: `${text}=/<[A-Z][a-z]/]`,
  message: 'Only what reads a tag knows its name; take the text from cc3dml/spelling.ts.',
}));

export default defineConfig(
  globalIgnores(['dist', '.venv']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'no-eval': 'error' } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }],
      'imports/layers': ['error', { rows: LAYERS }],
      'imports/circles': ['error', { mostFiles: 3 }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: NODE_ONLY,
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: NODE_MODULE, message: USE_THE_HOST }] }],
      'no-restricted-globals': ['error', ...NODE_GLOBALS.map((name) => ({ name, message: USE_THE_HOST }))],
      'no-restricted-syntax': ['error', NO_LAZY_NODE],
    },
  },
  {
    files: ['src/{numerics,stability,analysis,engine,plot,scripting}/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', NO_LAZY_NODE, ...NO_TAGS] },
  },
);
