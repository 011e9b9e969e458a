// Writes docs/reference.md from the registries, and docs/reproduction.md from the references and the printed tables.
// With --check it writes nothing, and exits with 1 if a page is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { comparisonOf, markdownTable, markdownText, ROOT, simstudy, STUDIES } from './shipped.mjs';

const HEADS = ['table', 'study', 'compared', 'agree', 'impossible', 'below bound', 'not run'];

const linkTo = (key) => `[${basename(key)}](../studies/${key}.yaml)`;

/** The verdicts on a source's printed tables, and the reasons for them. */
function printedParts(studies) {
  const tables = studies
    .flatMap(({ key, tables: own }) => own.map((table) => ({ ...table, key })))
    .toSorted((a, b) => a.table.localeCompare(b.table, 'en', { numeric: true }));
  const rows = tables.map((t) => [t.table, linkTo(t.key), t.compared, t.agree, t.impossible, t.belowBound, t.notRun]);
  const covered = tables.flatMap(({ table, reasons }) => reasons.map((entry) => ({ ...entry, table })));
  const reasons = [...new Set(covered.map(({ reason }) => reason))].map((reason) => {
    const own = covered.filter((entry) => entry.reason === reason);
    const count = own.reduce((sum, { cells }) => sum + cells, 0);
    return `${markdownText(reason)} (${count} in ${[...new Set(own.map(({ table }) => table))].join(', ')})`;
  });
  const notes = [
    ...new Set(studies.flatMap(({ note }) => (note ? markdownText(note) : []))),
    ...reasons,
    ...tables.flatMap((t) =>
      t.undeclared > 0 ? `${t.undeclared} cells of ${t.table} disagree for no known reason.` : [],
    ),
    ...studies.flatMap(({ key, notice }) => (notice ? `${basename(key)}: ${notice}` : [])),
  ];
  return rows.length > 0 ? [markdownTable(HEADS, rows), notes.map((note) => `- ${note}\n`).join('')] : [];
}

function unprintedTable(studies) {
  const rows = studies.map(({ key }) => {
    const manifest = JSON.parse(readFileSync(join(ROOT, 'results/reference', key, 'manifest.json'), 'utf8'));
    const counts = [...new Set([manifest.spec.replications, manifest.designReplications])];
    return [linkTo(key), markdownText(manifest.description), manifest.counts.cells, counts.join(' of ')];
  });
  return rows.length > 0 ? markdownTable(['study with no printed values', 'shows', 'cells', 'replications'], rows) : '';
}

function sectionOn(studies) {
  const { key, source } = studies.at(-1);
  return [
    `## ${markdownText(source)}: ${key.split('/').at(-2)}\n`,
    ...printedParts(studies.filter(({ hasPublished }) => hasPublished)),
    unprintedTable(studies.filter(({ hasPublished }) => !hasPublished)),
  ]
    .filter(Boolean)
    .join('\n');
}

/** A spec with no `published` names its source in its first comment. */
const citedIn = (spec) => /^# (.*?\(\d{4}\))/.exec(readFileSync(join(ROOT, spec), 'utf8'))[1];

function reproduction() {
  const studies = STUDIES.filter(({ key, hasPublished }) => hasPublished || key.startsWith('papers/')).map((study) => ({
    ...study,
    ...(study.hasPublished ? comparisonOf(join('results/reference', study.key)) : { source: citedIn(study.spec) }),
  }));
  const sections = [...new Set(studies.map(({ source }) => source))].map((source) =>
    sectionOn(studies.filter((study) => study.source === source)),
  );
  return `# Reproduction of the sources

\`npm run docs\` writes this page from the stored references and the printed tables, by [\`compare\`](checking.md#compare).
These are findings about numbers. A cell can disagree because a design is not fully stated, or because we read it wrongly.

*Agree* means within the Monte Carlo errors of both runs and the printed rounding. *Impossible* counts MSEs below the
printed bias squared and rates outside 0 to 1, and *below bound* MSEs under half the information bound. *Not run* counts
printed cells that the study has no method or target for. The counts in brackets are the cells that a reason covers.
A study with no printed values follows a figure, or has a design of ours for a source that simulates nothing.

${sections.join('\n')}`;
}

const pages = {
  'docs/reference.md': `# Reference\n\nEverything that a spec can name, as \`simstudy list\` prints it. \`npm run docs\` writes this page.\n\n${simstudy(['list', '--format', 'markdown'])}`,
  'docs/reproduction.md': reproduction(),
};
for (const [name, text] of Object.entries(pages)) {
  const path = join(ROOT, name);
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    console.error(`${name} is out of date. Run "npm run docs".`);
    process.exitCode = 1;
  }
}
