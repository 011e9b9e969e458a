// Times the studies in scripts/peers/ beside their R and C versions. Needs Rscript and cc, on Linux or macOS.
// Usage: npm run bench [-- STUDY...]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import jstat from 'jstat';

const ROUNDS = 3;
/** The least ratio of R's time to ours that passes. */
const GOAL = 15;
/** Replications for the peers (C has no version where it is absent), and the rows of our summary that they also print. */
const STUDIES = {
  'weibull-mle': { r: 6000, c: 200_000, compared: (row) => row.measure === 'coverage' && row.target === 'shape' },
  'formula-estimators': { r: 600, compared: (row) => row.measure === 'mean' && row.target === 'a' },
  'nrr-weibull': { r: 4000, c: 100_000, compared: (row) => row.measure === 'rejection' },
  'ewma-arl': { r: 10_000, c: 200_000, goal: 10, compared: (row) => row.measure === 'arl' },
};

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const cli = path('../dist/cli/main.js');
const scratch = mkdtempSync(join(tmpdir(), 'simstudy-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** The CPU time of a whole process, all threads and start-up included, in microseconds. */
function processTime(args) {
  const output = execFileSync('sh', ['-c', '"$@" >/dev/null 2>&1 && times', 'sh', ...args], { encoding: 'utf8' });
  const children = output.trim().split('\n').at(-1);
  return [...children.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 1e6 * (60 * m + Number(s)), 0);
}

function ours(name) {
  const out = join(scratch, 'out');
  rmSync(out, { recursive: true, force: true });
  const time = processTime([process.execPath, cli, 'run', path(`peers/${name}.yaml`), '--workers', '1', '--out', out]);
  const { replications } = JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8')).spec;
  const rows = JSON.parse(execFileSync(process.execPath, [cli, 'show', out, '--format', 'json'], { encoding: 'utf8' }));
  return { time: time / replications, result: jstat.mean(rows.filter(STUDIES[name].compared).map((row) => row.value)) };
}

/** The peers time their own loop, so their start-up is not counted against them. */
function peer(command, ...args) {
  const [, time, result] = execFileSync(command, args.map(String), { encoding: 'utf8' }).trim().split(' ');
  return { time: Number(time), result: Number(result) };
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STUDIES);
const fault =
  names
    .filter((name) => !(name in STUDIES))
    .map((name) => `No study "${name}". There are: ${Object.keys(STUDIES).join(', ')}.`)[0] ??
  ['Rscript', 'cc']
    .filter((tool) => spawnSync(tool, ['--version']).error)
    .map((tool) => `${tool} is needed (Debian: r-base-core, gcc).`)[0];
if (fault) {
  console.error(fault);
  process.exit(2);
}
const binary = join(scratch, 'baseline');
execFileSync('cc', ['-O2', path('peers/baseline.c'), '-lm', '-o', binary]);

console.log(
  `${cpus()[0].model}, Node ${process.versions.node}. CPU microseconds per replication, median of ${ROUNDS} rounds.\n`,
);
console.log(
  '| study | simstudy | R | C | R / simstudy | simstudy / C | result: simstudy, R, C |\n|---|--:|--:|--:|--:|--:|---|',
);
for (const name of names) {
  const { r, c, goal = GOAL } = STUDIES[name];
  const rounds = Array.from({ length: ROUNDS }, () => [
    ours(name),
    peer('Rscript', path('peers/baseline.R'), name, r),
    ...(c ? [peer(binary, name, c)] : []),
  ]);
  const [own, inR, inC] = rounds[0].map((_, k) => jstat.median(rounds.map((round) => round[k].time)));
  const figures = [own, inR, inC, inR / own, own / inC].map((figure) =>
    Number.isFinite(figure) ? figure.toFixed(1) : '-',
  );
  console.log(`| ${[name, ...figures, rounds[0].map(({ result }) => result.toFixed(4)).join(', ')].join(' | ')} |`);
  if (inR / own < goal) {
    console.error(`${name} is below ${goal} times R.`);
    process.exitCode = 1;
  }
}
