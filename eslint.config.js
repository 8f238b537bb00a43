import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of `src`. Each may import only from the rows before its own. */
const LAYERS = [
  ['expression', 'lattice'],
  ['model'],
  ['cc3dml'],
  ['numerics'],
  ['potts'],
  ['solvers'],
  ['stability'],
  ['plot'],
  ['simulation'],
  ['node'],
  ['kernel', 'cli'],
];
const FIRST_NODE_ROW = LAYERS.findIndex((row) => row.includes('node'));
const CC3DML_ROW = LAYERS.findIndex((row) => row.includes('cc3dml'));
const NO_TAGS = ['Literal[value', 'TemplateElement[value.raw'].map((text) => ({
  selector: `${text}=/<[A-Z][a-z]/]`,
  message: 'Only cc3dml knows the name of a tag; take the text from cc3dml/spelling.ts.',
}));
const NODE_GLOBALS = ['process', 'Buffer', 'require', 'setImmediate', '__dirname', '__filename'];

function layerRules(folder, row) {
  const later = LAYERS.slice(row)
    .flat()
    .filter((other) => other !== folder);
  const portable = row < FIRST_NODE_ROW;
  const barred = [[`^(\\.\\./)+(${later.join('|')})/`, `${folder} may import only from the layers before it.`]];
  if (portable) barred.push([`^(node:|(${builtinModules.join('|')})$)`, `${folder} must also run in a browser.`]);
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: barred.map(([regex, message]) => ({ regex, message })) }],
      'no-restricted-syntax': [
        'error',
        ...barred.map(([regex, message]) => ({
          selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
          message,
        })),
        ...(row > CC3DML_ROW && portable ? NO_TAGS : []),
      ],
      'no-restricted-globals': ['error', ...(portable ? NODE_GLOBALS : [])],
    },
  };
}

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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.flatMap((folders, row) => folders.map((folder) => layerRules(folder, row))),
);
