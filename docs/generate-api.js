// Writes api.md from the doc comments of all that the library exports. With --check it only says whether that page is
// current. TypeDoc reads the source; the layout is ours, since its own gives each of several hundred members a section.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Application, Converter, makeRecursiveVisitor, ReflectionKind } from 'typedoc';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');

const INTRODUCTION = `# API reference

Every class and function, for looking things up. To learn the API, read [scripting](scripting.md) and the
[recipes](recipes-models.md). A notebook needs no imports; elsewhere, import from \`'ficklab'\`. A \`?\` marks what may be left
out. The examples run in order, and use the \`sim\` of the first.`;

const SHARED = 'Shared by simulations and steppables';
const UNEXPORTED = 'These types are not exported: their members are promised, and their names are not.';

/** The exports of each chapter, in order. A `*` marks a main one, which must have an `@example`. */
const CHAPTERS = {
  Simulations:
    '*Simulation SimulationOptions LoadOptions FromXmlOptions RestoreOptions RunOptions Observer OutputFile ParameterValues',
  Steppables: `*SteppableBasePy *SecretionBasePy *MitosisSteppableBase *MitosisSteppableClustersBase CompuCell
    RunBeforeMCSSteppableBasePy Steppable`,
  [SHARED]: '',
  'Cells and fields': `*Cell *CellField *Field *Secretor VectorField CellScalarField CellVectorField Link
    *CustomEnergy SiteCopy Point FloatArray`,
  Steering: '*FieldSettings XmlElement ReactionDiffusionSolverFvm',
  'Reaction networks': 'Network NetworkOptions Networks NetworkValues',
  'Pictures and tables': '*Figure FieldPlotOptions *Recording RecordOptions *PlotWindow *Table',
  'Accuracy and units': `*StabilityReport FieldStability *Ledger LedgerEntry TimeStepError SolverComparison *Units
    SolverChoice`,
  'Data, fits and sweeps': `readImage readTable fit sweep LabelTypes SweepRow *Raster ImageOptions *Fit FitOptions
    *Sweep SweepOptions`,
  'The typed model': `Model PottsSpec SolverSpec FieldSpec SecretionSpec EnergySpec InitializerSpec SolverName
    TimeScheme Precision`,
  Errors: '*ModelError Diagnostic DivergenceError ScriptError',
};

/** The subjects of the shared members, by the name of their file. The energies' files give the plugins. */
const SUBJECTS = {
  'The lattice': /^lattice-api/,
  Cells: /^cell-api/,
  Distances: /^distance-api/,
  'Extra fields': /^extra-field-api/,
  'Steering and files': /^steering-api/,
  'Plot windows': /^plot-window-api/,
  Links: /^link-api/,
  Networks: /^network-/,
  'Plugins and energies': /./,
};

/** How values print and show themselves, which needs no entry. */
const UNLISTED = ['[DISPLAY]', 'toString'];

/** The declarations that the entries written so far refer to. */
const mentioned = new Set();

/** What the source has left unexplained. */
const faults = new Set();

const app = await Application.bootstrapWithPlugins({
  entryPoints: [pathOf('../src/index.ts'), pathOf('../src/kernel/globals.ts')],
  tsconfig: pathOf('../tsconfig.json'),
  plugin: ['typedoc-plugin-missing-exports'],
  skipErrorChecking: true,
  excludeInternal: true,
  excludeProtected: true,
  excludeExternals: true,
  disableGit: true,
  sourceLinkTemplate: '{path}',
  sort: ['source-order'],
  logLevel: 'Error',
});
/** The words of each type that is a choice among words. TypeDoc would show only how the source works them out. */
const choices = new Map();
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, item) => {
  if (!item.kindOf(ReflectionKind.TypeAlias)) return;
  const { types } = context.checker.getDeclaredTypeOfSymbol(context.getSymbolFromReflection(item));
  if (types?.every((type) => type.isStringLiteral()))
    choices.set(
      item,
      types.map(({ value }) => `"${value}"`),
    );
});
const project = await app.convert();
const [library, notebook] = ['index', 'kernel/globals'].map((name) => project.getChildByName([name]));
const exported = exportsOf(library);
const shared = membersOf(library.getChildByName('Simulation')).filter((member) =>
  membersOf(library.getChildByName('SteppableBasePy')).some((other) => placeOf(other) === placeOf(member)),
);
const page = pageOf(chapters());

if (!process.argv.includes('--check')) writeFileSync(pathOf('api.md'), page);
else if (readFileSync(pathOf('api.md'), 'utf8').replaceAll('\r\n', '\n') !== page) {
  faults.add('docs/api.md is out of date; run "npm run docs"');
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.size > 0 ? 1 : 0;

function pageOf(texts) {
  const link = (title) => `[${title}](#${anchorOf(title)})`;
  const contents = texts.map((text) => {
    const [title, ...sections] = [...text.matchAll(/^###? (.*)/gm)].map(([, heading]) => heading);
    const isListed = sections.length > 0 && !text.includes(UNEXPORTED);
    return `- **${link(title)}**${isListed ? `: ${sections.map(link).join(', ')}` : ''}`;
  });
  return `${paragraphs(INTRODUCTION, contents.join('\n'), ...texts)}\n`;
}

function chapters() {
  const unplaced = new Set(exported);
  const take = (entry) => {
    const item = exported.find(({ name }) => name === entry.replace('*', ''));
    if (!item) throw new Error(`${entry} is in CHAPTERS, but is not exported`);
    if (entry.startsWith('*') && !exampleOf(item)) faults.add(`${placeOf(item)}: ${item.name} needs an @example`);
    unplaced.delete(item);
    return item;
  };
  const plot = exportsOf(library.getChildByName('Plot'));
  const named = [
    ...Object.entries(CHAPTERS).map(([title, names]) =>
      title === SHARED ? sharedChapter() : chapter(title, names.split(/\s+/).map(take)),
    ),
    chapter('Plot', plot, 'Charts of your own numbers. Each of these is written `Plot.name`.'),
    chapter('In notebooks only', exportsOf(notebook)),
    ...(unplaced.size > 0 ? [chapter('Other exports', [...unplaced])] : []),
  ];
  const others = typesMentioned(new Set([...exported, ...plot].map(({ name }) => name)));
  const isPlugin = ({ name }) => name.endsWith('Plugin');
  const isSpec = ({ name }) => name.endsWith('Spec');
  const rest = others.filter((item) => !isPlugin(item) && !isSpec(item));
  return [
    ...named,
    chapter('Plugin objects', others.filter(isPlugin), UNEXPORTED),
    chapter('Parts of the typed model', others.filter(isSpec), UNEXPORTED),
    chapter('Other types', rest, UNEXPORTED),
  ];
}

function typesMentioned(listedNames) {
  const types = [];
  // A type's own entry may mention further ones, and the loop then reaches those too.
  for (const item of mentioned) {
    if (listedNames.has(item.name) || !isWorthListing(item)) continue;
    types.push(item);
    chapter('', [item]);
  }
  return types.sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** Plotly documents its own attributes, and `BaseSimulation` is a `Simulation` without its files. */
function isWorthListing(item) {
  const isType = item.kindOf(ReflectionKind.ClassOrInterface | ReflectionKind.TypeAlias | ReflectionKind.Variable);
  return isType && !placeOf(item).includes('plotly.ts') && item.name !== 'BaseSimulation';
}

function exportsOf({ children }) {
  return children.filter((item) => !item.kindOf(ReflectionKind.Namespace | ReflectionKind.Module));
}

function placeOf({ sources, parent }) {
  return sources ? `${relative(pathOf('..'), sources[0].fullFileName)}:${sources[0].line}` : placeOf(parent);
}

function anchorOf(title) {
  return title.toLowerCase().replaceAll(',', '').replaceAll(' ', '-');
}

function sharedChapter() {
  const subjectOf = (member) => Object.keys(SUBJECTS).find((title) => SUBJECTS[title].test(basename(placeOf(member))));
  const sections = Object.keys(SUBJECTS).map((title) =>
    paragraphs(`### ${title}`, table(shared.filter((member) => subjectOf(member) === title))),
  );
  return paragraphs(`## ${SHARED}`, 'Write `sim.name` in a notebook, and `this.name` in a steppable.', ...sections);
}

/** Functions stand first, and the short types last. */
function chapter(title, items, note) {
  const short = items.filter((item) => !membersOf(item));
  const sections = items.filter(membersOf).map((item) => section(item, items));
  const isLeading = note || short.some((item) => item.signatures);
  const trailing = !isLeading && short.length > 0 && paragraphs('Also:', table(short));
  return paragraphs(`## ${title}`, note, isLeading && table(short), ...sections, trailing);
}

/** What it inherits from one of its `neighbours` stands only there. */
function section(item, neighbours) {
  const base = baseOf(item, neighbours);
  const isShared = (member) => shared.some((other) => placeOf(other) === placeOf(member));
  const isOwn = (member) => !isShared(member) && !(member.inheritedFrom && base?.getChildByName([member.name]));
  const members = membersOf(item).filter(isOwn);
  const inherited = base
    ? `It extends [${base.name}](#${anchorOf(base.name)}).`
    : membersOf(item).some(isShared) && `It also has [the shared members](#${anchorOf(SHARED)}).`;
  const marks = members.filter(isMark).map(({ name, type }) => `It has \`${name}: ${type}\`.`);
  const description = [commentOf(item), inherited, ...marks].filter(Boolean).join(' ');
  const rows = members.filter((member) => !isMark(member));
  return paragraphs(`### ${item.name}`, description, exampleOf(item), table(rows));
}

function baseOf(item, candidates) {
  const parent = item.extendedTypes?.[0].reflection;
  return parent && (candidates.includes(parent) ? parent : baseOf(parent, candidates));
}

/** A member that only says which kind of thing its owner is, such as `energy: 'Volume'`. */
function isMark({ name, type }) {
  return name === 'energy' || (type?.type === 'literal' && typeof type.value === 'string');
}

function membersOf(item) {
  if (item.kindOf(ReflectionKind.ClassOrInterface))
    return (item.children ?? []).filter(({ name }) => !UNLISTED.includes(name));
  return item.kindOf(ReflectionKind.Variable) ? item.type.typeArguments?.[0].declaration?.children : undefined;
}

function table(items) {
  const cell = (text) => text.replaceAll('|', '\\|');
  const rows = items.flatMap((item) =>
    rowsOf(item).map(([code, meaning]) => {
      if (!meaning) faults.add(`${placeOf(item)}: ${item.name} is public, and needs a doc comment`);
      return `| \`${cell(code)}\` | ${cell(meaning)} |`;
    }),
  );
  return rows.length > 0 && ['| Name | Meaning |', '|---|---|', ...rows].join('\n');
}

function rowsOf(item) {
  const name = `${item.flags.isStatic ? 'static ' : ''}${item.name}${item.flags.isOptional ? '?' : ''}`;
  if (item.kindOf(ReflectionKind.Reference))
    return [[name, `Another name for \`${item.getTargetReflection().name}\`.`]];
  if (choices.has(item)) return [[`type ${name} = ${choices.get(item).toSorted().join(' | ')}`, commentOf(item)]];
  if (item.kindOf(ReflectionKind.TypeAlias))
    return [[`type ${name}${genericsOf(item)} = ${item.type ? typeOf(item) : shapeOf(item)}`, commentOf(item)]];
  if (item.signatures) {
    const calls = item.signatures.map((call, index) => {
      const isRepeat = index > 0 && commentOf(call) === commentOf(item.signatures[0]);
      return [callOf(name, call), isRepeat ? 'The same.' : commentOf(call) || commentOf(item)];
    });
    return [...calls, ...(item.children ?? []).flatMap(rowsOf).map(([code, meaning]) => [`${name}.${code}`, meaning])];
  }
  const readOnly = item.flags.isReadonly || (item.getSignature && !item.setSignature);
  const value = item.getSignature ?? item;
  return [[`${readOnly ? 'readonly ' : ''}${name}: ${typeOf(value)}`, commentOf(value)], ...partsOf(value, item.name)];
}

/** A row for each member with a comment, however deep, of the types within a type that have no name. */
function partsOf({ type }, path) {
  const members = [];
  const reflection = ({ declaration }) => members.push(...(declaration.children ?? []));
  type?.visit(makeRecursiveVisitor({ reflection }));
  return members.flatMap((member) => {
    const name = `${path}.${member.name}`;
    return [...(commentOf(member) ? [[name, commentOf(member)]] : []), ...partsOf(member, name)];
  });
}

function callOf(name, call) {
  const list = (call.parameters ?? []).map((parameter) => {
    const { flags, defaultValue = '' } = parameter;
    const label = `${flags.isRest ? '...' : ''}${parameter.name.replace('__namedParameters', 'given')}`;
    if (/^([-\d'"]|true|false)/.test(defaultValue)) return `${label}: ${typeOf(parameter)} = ${defaultValue}`;
    return `${label}${flags.isOptional || defaultValue ? '?' : ''}: ${typeOf(parameter)}`;
  });
  for (const parameter of call.typeParameters ?? []) noteMentions(parameter);
  return `${name}${genericsOf(call)}(${list.join(', ')})${name === 'constructor' ? '' : `: ${typeOf(call)}`}`;
}

function genericsOf({ typeParameters }) {
  return typeParameters ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';
}

function shapeOf({ children }) {
  return `{ ${children.map((member) => `${member.name}: ${typeOf(member)}`).join('; ')} }`;
}

function typeOf(item) {
  noteMentions(item);
  return String(item.type);
}

function noteMentions({ type }) {
  const reflection = ({ declaration: { children = [], signatures = [] } }) =>
    [...children, ...signatures, ...signatures.flatMap(({ parameters = [] }) => parameters)].forEach(noteMentions);
  type?.visit(makeRecursiveVisitor({ reflection, reference: (to) => to.reflection && mentioned.add(to.reflection) }));
}

function commentOf({ comment }) {
  const parts = (comment?.summary ?? []).map(({ kind, text }) => (kind === 'inline-tag' ? `\`${text}\`` : text));
  return parts.join('').replace(/\s+/g, ' ');
}

function exampleOf({ comment }) {
  return comment
    ?.getTag('@example')
    ?.content.map(({ text }) => text)
    .join('');
}

function paragraphs(...texts) {
  return texts.filter(Boolean).join('\n\n');
}
