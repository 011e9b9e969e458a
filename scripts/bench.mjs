// Times the studies in scripts/peers/ beside their R and C versions, and then what a user waits for.
// Needs Rscript and cc, on Linux or macOS. Exits with 1 if a goal is missed. Usage: npm run bench [-- NAME...]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import jstat from 'jstat';
import { markdownTable, ROOT, simstudy } from './shipped.mjs';

const ROUNDS = 3;
const MOST_OF_C = 2;
/**
 * The peers' replications (C has no version where they are absent), the least ratio of R's time to ours, and the rows of
 * our summary that the peers also print. With `perResult`, times are divided by that result.
 */
const STUDIES = {
  'weibull-mle': { r: 6000, c: 200_000, goal: 25, measure: 'coverage', target: 'shape' },
  'formula-estimators': { r: 600, goal: 25, measure: 'mean', target: 'a' },
  'nrr-weibull': { r: 4000, c: 100_000, goal: 25, measure: 'rejection' },
  'ewma-arl': { r: 10_000, c: 200_000, goal: 15, measure: 'arl' },
  'gengamma-censored': { r: 300, goal: 20, measure: 'mean', target: 'tau' },
  'weibull-bootstrap': { r: 40, goal: 20, measure: 'ci_length', target: 'shape' },
  'weibull-posterior': { r: 60, goal: 20, measure: 'ess', perResult: true },
};

const scratch = mkdtempSync(join(tmpdir(), 'simstudy-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const [out, binary, peers] = [join(scratch, 'out'), join(scratch, 'baseline'), join(ROOT, 'scripts/peers')];

// Where this is set, Node reads every root certificate as it starts. That is no part of a study.
delete process.env.NODE_EXTRA_CA_CERTS;

/** The seconds of a whole process: on the clock, and of CPU with all threads and start-up included. */
function timed(...args) {
  rmSync(out, { recursive: true, force: true });
  const command = ['-c', '"$@" >/dev/null 2>&1 && times', 'sh', process.execPath, 'dist/cli/main.js', ...args];
  const began = performance.now();
  const children = execFileSync('sh', command, { cwd: ROOT, encoding: 'utf8' }).trim().split('\n').at(-1);
  const cpu = [...children.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + 60 * m + Number(s), 0);
  return { wall: (performance.now() - began) / 1000, cpu };
}

const run = (name, workers, ...flags) =>
  timed('run', join(peers, `${name}.yaml`), '--workers', String(workers), '--out', out, ...flags);

function ours(name) {
  const [{ cpu }, { measure, target }] = [run(name, 1), STUDIES[name]];
  const { replications } = JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8')).spec;
  const rows = JSON.parse(simstudy(['show', out, '--format', 'json'])).filter(
    (row) => row.measure === measure && row.target === (target ?? row.target),
  );
  return { time: (1e6 * cpu) / replications, result: jstat.mean(rows.map((row) => row.value)) };
}

/** The peers time their own loop, so their start-up is not counted against them. */
function peer(command, ...args) {
  const [, time, result] = execFileSync(command, args.map(String), { encoding: 'utf8' }).trim().split(' ');
  return { time: Number(time), result: Number(result) };
}

const LONG = ['--replications', '100000'];
/** Each gives one round's figure. */
const WAITS = {
  typed: {
    what: 'weibull-mle typed as a cdf, over the built-in family, in CPU time',
    most: 1.5,
    figure: () => run('weibull-typed', 1).cpu / run('weibull-mle', 1).cpu,
  },
  workers: {
    what: 'speed of two workers over one, on 100,000 replications of formula-estimators',
    least: 1.8,
    figure: () => run('formula-estimators', 1, ...LONG).wall / run('formula-estimators', 2, ...LONG).wall,
  },
  help: { what: 'seconds for `--help`', most: 0.3, figure: () => timed('--help').wall },
  small: {
    what: 'seconds for 1,000 replications of weibull-mle',
    most: 1,
    figure: () => run('weibull-mle', 2, '--replications', '1000').wall,
  },
  'nrr-power': {
    what: 'seconds for `studies/nrr-power.yaml`',
    most: 10,
    figure: () => timed('run', 'studies/nrr-power.yaml', '--out', out).wall,
  },
};

const all = [...Object.keys(STUDIES), ...Object.keys(WAITS)];
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const [fault] = [
  ...names.filter((name) => !all.includes(name)).map((name) => `No benchmark "${name}". There are: ${all.join(', ')}.`),
  ...['Rscript', 'cc']
    .filter((tool) => spawnSync(tool, ['--version']).error)
    .map((tool) => `${tool} is needed (Debian: r-base-core, gcc).`),
];
if (fault) {
  console.error(fault);
  process.exit(2);
}
execFileSync('cc', ['-O2', join(peers, 'baseline.c'), '-lm', '-o', binary]);

const missed = [];
const against = names
  .filter((name) => name in STUDIES)
  .map((name) => {
    const { r, c, goal, perResult } = STUDIES[name];
    const rounds = Array.from({ length: ROUNDS }, () => [
      ours(name),
      peer('Rscript', join(peers, 'baseline.R'), name, r),
      ...(c ? [peer(binary, name, c)] : []),
    ]);
    const [own, inR, inC] = rounds[0].map(
      ({ result }, k) => jstat.median(rounds.map((round) => round[k].time)) / (perResult ? result : 1),
    );
    if (inR / own < goal) missed.push(`${name} is below ${goal} times R.`);
    if (own / inC > MOST_OF_C) missed.push(`${name} takes over ${MOST_OF_C} times the time of C.`);
    const figures = [own, inR, inC, inR / own, goal, own / inC].map((figure) =>
      Number.isFinite(figure) ? figure.toFixed(1) : '-',
    );
    return [name, ...figures, rounds[0].map(({ result }) => result.toPrecision(4)).join(', ')];
  });
const waits = names
  .filter((name) => name in WAITS)
  .map((name) => {
    const { what, figure, least = 0, most = Infinity } = WAITS[name];
    const found = jstat.median(Array.from({ length: ROUNDS }, figure));
    if (found < least || found > most) missed.push(`${name} misses its goal.`);
    return [what, found.toFixed(2), least > 0 ? `at least ${least}` : `at most ${most}`];
  });

console.log(
  `${cpus()[0].model}, Node ${process.versions.node}. Medians of ${ROUNDS} rounds; CPU microseconds per replication.\n`,
);
console.log(
  markdownTable(
    ['study', 'simstudy', 'R', 'C', 'R / simstudy', 'goal', 'simstudy / C', 'result: simstudy, R, C'],
    against,
  ),
);
console.log(markdownTable(['what', 'found', 'goal'], waits));
for (const line of missed) console.error(line);
process.exitCode = missed.length > 0 ? 1 : 0;
