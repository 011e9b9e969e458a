/** What needs Debian's packages: pdflatex (texlive-latex-base, texlive-latex-recommended) and chromium. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseHTML } from 'linkedom';
import { beforeAll, expect, it } from 'vitest';
import { TABLE_FORMATS } from '../../src/report/formats.ts';
import { tablesOf } from '../../src/report/tables.ts';
import { readResults } from '../../src/results/folder.ts';
import { AWKWARD, TRICKS } from '../support/awkward.ts';
import { newFolder, ROOT, runSpec, simstudy } from '../support/studies.ts';

let out;
beforeAll(() => {
  ({ out } = runSpec(AWKWARD));
  simstudy(['report', out]);
});

it('compiles every shipped table, and one full of markup, with pdflatex and booktabs', () => {
  const references = readdirSync(join(ROOT, 'results/reference'), { recursive: true })
    .filter((path) => path.endsWith('manifest.json'))
    .map((path) => join(ROOT, 'results/reference', dirname(path)));
  const tables = [out, ...references].map((folder) =>
    tablesOf(readResults(folder)).map(TABLE_FORMATS.latex.render).join('\n'),
  );
  expect(tables.filter((text) => !text.includes('\\toprule'))).toEqual([]);
  const [plain, shrunk] = ['booktabs', 'booktabs,graphicx'].map((packages) => {
    const cwd = newFolder();
    const body = tables.join('\\clearpage\n');
    writeFileSync(
      join(cwd, 'all.tex'),
      `\\documentclass{article}\\usepackage{${packages}}\\begin{document}\n${body}\\end{document}\n`,
    );
    const flags = ['-halt-on-error', '-interaction=nonstopmode', '-no-shell-escape'];
    return execFileSync('pdflatex', [...flags, 'all.tex'], { cwd, encoding: 'utf8' });
  });
  expect(plain).toContain('Output written on all.pdf');
  expect(plain).not.toContain('Float too large');
  expect(shrunk).not.toMatch(/Overfull|Float too large/);
});

function open(path) {
  const quiet = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const flags = [
    '--headless',
    ...quiet,
    `--user-data-dir=${newFolder()}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  return execFileSync('chromium', [...flags, '--dump-dom', pathToFileURL(path).href], {
    encoding: 'utf8',
    maxBuffer: 1e9,
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 60_000,
  });
}

it("opens the report in Chromium with all its figures, and the user's text as text", () => {
  const { document } = parseHTML(open(join(out, 'report.html')));
  expect(document.querySelector('h1').textContent).toBe(TRICKS);
  expect(document.querySelectorAll('figure > svg')).toHaveLength(readdirSync(join(out, 'figures')).length);
  expect(document.querySelectorAll('script')).toHaveLength(0);
});

it.each(['bias-sd.svg', 'nested-loop-rmse-sd.svg', 'zip-sd.svg', 'distribution-sd.svg'])(
  'opens %s as well-formed XML',
  (name) => {
    const path = join(out, 'figures', name);
    const shown = open(path);
    expect(shown).not.toContain('parsererror');
    expect(shown.split('<path').length).toBe(readFileSync(path, 'utf8').split('<path').length);
  },
);
