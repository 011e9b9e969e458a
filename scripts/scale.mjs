// Measures peak memory against the number of replicates, time against the number of cells, and both against the rows
// of a fit. Needs about 2 GB of disk.
// Usage: npm run scale
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import seedrandom from 'seedrandom';

const MOST_MEGABYTES = 400;
/** The largest ratio of a figure at the larger size to that at the smaller which counts as flat. */
const FLAT = 1.3;

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'simstudy-scale-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const [out, probe, usage] = ['out', 'probe.cjs', 'usage.json'].map((name) => join(scratch, name));
writeFileSync(
  probe,
  `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
    require('node:fs').writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage())));`,
);

/** The peak resident memory of the whole process, and its CPU time. */
function usageOf(...command) {
  const args = ['--require', probe, path('../dist/cli/main.js'), ...command];
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(String(stderr));
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usage, 'utf8'));
  return { megabytes: (maxRSS * 1024) / 1e6, seconds: (userCPUTime + systemCPUTime) / 1e6 };
}

const measure = (spec, ...flags) => usageOf('run', spec, '--workers', '2', '--out', out, ...flags);

function afresh(spec, ...flags) {
  rmSync(out, { recursive: true, force: true });
  return measure(spec, ...flags);
}

function grid(cells) {
  const spec = join(scratch, 'grid.yaml');
  const list = (count, value) => Array.from({ length: count }, (_, k) => value(k)).join(', ');
  writeFileSync(
    spec,
    `replications: 200
grid: { n: [${list(10, (k) => 20 + 5 * k)}], k: [${list(cells / 10, (k) => 1 + (10 * k) / cells)}] }
data: { distribution: weibull(shape = k, scale = 1), size: n }
estimators: [mle]
intervals: [wald]
`,
  );
  return afresh(spec);
}

/** A censored Weibull regression on two covariates. */
function regression(count) {
  const [file, random] = [join(scratch, 'rows.csv'), seedrandom.tychei('rows')];
  const lines = Array.from({ length: count }, () => {
    const [age, treated] = [random(), Math.round(random())];
    const life = Math.exp(1 + age - treated / 2) * (-Math.log(1 - random.double())) ** (1 / 1.5);
    return `${Math.min(life, 6).toPrecision(6)},${Number(life < 6)},${age.toFixed(4)},${treated}\n`;
  });
  writeFileSync(file, `time,dead,age,treated\n${lines.join('')}`);
  const model = 'weibull(scale = exp(b0 + b1 * age + b2 * treated))';
  return usageOf('fit', file, '--column', 'time', '--status', 'dead', '--model', model);
}

const fits = [1e5, 1e6].map(regression);
const weibull = path('peers/weibull-mle.yaml');
const memory = [afresh(weibull, '--replications', '1e6'), afresh(weibull, '--replications', '1e7')];
const extended = measure(weibull, '--replications', '10000001');
const cells = [500, 5000].map((count) => ({ ...grid(count), count }));
const perCell = cells.map(({ seconds, count }) => (1000 * seconds) / count);

const rows = {
  '1,000,000 replicates': memory[0],
  '10,000,000 replicates': memory[1],
  'the same, extended by one': extended,
  '500 cells': { ...cells[0], each: perCell[0] },
  '5,000 cells': { ...cells[1], each: perCell[1] },
  'a fit to 100,000 rows': fits[0],
  'a fit to 1,000,000 rows': fits[1],
};
console.log('| run | peak memory, MB | CPU s | CPU ms per cell |\n|---|--:|--:|--:|');
for (const [name, { megabytes, seconds, each }] of Object.entries(rows))
  console.log(`| ${name} | ${megabytes.toFixed(0)} | ${seconds.toFixed(0)} | ${each?.toFixed(1) ?? ''} |`);
const faults = [
  [...memory, extended].some(({ megabytes }) => megabytes > MOST_MEGABYTES) && `A run took over ${MOST_MEGABYTES} MB.`,
  memory[1].megabytes > FLAT * memory[0].megabytes && 'Memory grows with the replicates.',
  perCell[1] > FLAT * perCell[0] && 'The time per cell grows with the cells.',
  ['seconds', 'megabytes'].some((cost) => fits[1][cost] > FLAT * 10 * fits[0][cost]) &&
    'A fit grows faster than its rows.',
].filter(Boolean);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
