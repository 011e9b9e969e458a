// Runs every shipped study again, checks it against its reference and its printed tables, and writes
// results/nightly/summary.md and junit.xml. Exits with 1 on any drift or undeclared disagreement.
// Usage: npm run nightly [-- STUDY...], with paths under studies/ such as examples/starter
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { comparisonOf, markdownTable, markdownText, ROOT, simstudy, STUDIES, xmlText } from './shipped.mjs';

const wanted = process.argv.slice(2);
const studies = STUDIES.filter(({ key }) => wanted.length === 0 || wanted.includes(key));
if (studies.length < wanted.length) throw new Error(`The studies are: ${STUDIES.map(({ key }) => key).join(', ')}`);
const out = join(ROOT, 'results/nightly');
const runs = join(out, 'runs');
rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });

const checks = studies.flatMap(({ key, spec, hasPublished }) => {
  const printed = simstudy(['verify', spec, '--strict', '--format', 'json', '--out', runs], 2);
  const [{ verdict, details, notice = '', seconds }] = JSON.parse(
    printed || '[{ "verdict": "failed to run", "details": [], "seconds": 0 }]',
  );
  console.error(`${key}: ${verdict}`);
  const own = [{ key, name: 'reference', outcome: verdict, passed: verdict === 'identical', details, notice, seconds }];
  if (hasPublished && printed !== '' && verdict !== 'no reference') {
    const { cells, tables } = comparisonOf(join(runs, key));
    const faults = cells.filter(
      (cell) => ['differs', 'impossible'].includes(cell.verdict) && cell.reason === undefined,
    );
    const total = (count) => tables.reduce((sum, table) => sum + table[count], 0);
    const outcome = `${total('agree')} of ${total('compared')} agree, ${faults.length} undeclared`;
    const lines = faults.map(
      (cell) =>
        `${cell.table}:${cell.line} ${cell.subject}, ${cell.measure}: printed ${cell.printed}, found ${cell.regenerated}`,
    );
    own.push({ key, name: 'printed values', outcome, passed: faults.length === 0, details: lines, notice, seconds: 0 });
  }
  // The replicates are large, and the summary is all that is needed to look into a drift.
  rmSync(join(runs, key, 'replicates'), { recursive: true, force: true });
  return own;
});

const failed = checks.filter(({ passed }) => !passed);
const seconds = checks.reduce((sum, check) => sum + check.seconds, 0).toFixed(0);
const rows = checks.map((check) => [
  check.key,
  check.name,
  check.passed ? check.outcome : `**${check.outcome}**`,
  check.seconds.toFixed(0),
  check.notice,
]);
const markdown = [
  `# Nightly run\n\n${checks.length - failed.length} of ${checks.length} checks passed in ${seconds} s, on Node ${process.versions.node}.\n`,
  markdownTable(['study', 'check', 'outcome', 'seconds', 'note'], rows),
  ...failed.map(
    ({ key, name, details }) =>
      `## ${key}: ${name}\n\n${details
        .slice(0, 50)
        .map((line) => `- ${markdownText(line)}\n`)
        .join('')}`,
  ),
].join('\n');
const cases = checks.map(({ key, name, outcome, passed, details, notice, seconds: time }) => {
  const failure = passed ? '' : `<failure message="${xmlText(outcome)}">${xmlText(details.join('\n'))}</failure>`;
  return `  <testcase classname="${xmlText(key)}" name="${name}" time="${time.toFixed(1)}">${failure}<system-out>${xmlText(`${outcome}. ${notice}`)}</system-out></testcase>\n`;
});
writeFileSync(join(out, 'summary.md'), markdown);
writeFileSync(
  join(out, 'junit.xml'),
  `<?xml version="1.0" encoding="UTF-8"?>\n<testsuite name="simstudy nightly" tests="${checks.length}" failures="${failed.length}" time="${seconds}">\n${cases.join('')}</testsuite>\n`,
);
console.log(markdown);
process.exitCode = failed.length > 0 ? 1 : 0;
