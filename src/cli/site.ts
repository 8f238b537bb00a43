import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { formatDiagnostic } from '../model/diagnostics.js';
import type { Edition } from '../notebooks/editions.js';
import { contentsOf, linkTo } from '../site/contents.js';
import { buildSite, checkSiteFolder } from '../site/site.js';
import { editionOption } from './edition-option.js';

interface Flags {
  readonly out: string;
  readonly edition?: Edition;
}

export function define(command: Command): void {
  command
    .argument(
      '[notebook...]',
      'notebooks, and files or folders to go with them (default: the course and the examples)',
      existing,
    )
    .requiredOption('--out <folder>', 'where to write the site: a new or empty folder, or that of an earlier site')
    .addOption(editionOption())
    .addHelpText(
      'after',
      '\nIf Python lacks JupyterLite, it is installed in a private virtual environment; FICKLAB_VENV says where.',
    )
    .action(site);
}

function existing(path: string, earlier: string[] = []): string[] {
  if (existsSync(path)) return [...earlier, path];
  throw new InvalidArgumentError('There is no such file or folder.');
}

async function site(given: string[], { out, edition }: Flags): Promise<void> {
  checkSiteFolder(out);
  const { contents, warnings } = contentsOf(given, out);
  for (const warning of warnings) console.error(formatDiagnostic(warning));
  await buildSite(out, contents, edition);
  const first = [...contents.keys()].find((name) => name.endsWith('.ipynb'));
  console.error(`ficklab: the site is in ${out}. Put it on any file server, and open ${linkTo(first)} there.`);
}
