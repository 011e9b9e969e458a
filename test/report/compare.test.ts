import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { beforeAll, describe, expect, it } from 'vitest';
import { decodeText } from '../../src/common/decode.ts';
import { compare, undeclared } from '../../src/report/compare/compare.ts';
import { FALSE_ALARM } from '../../src/results/difference.ts';
import { readResults } from '../../src/results/folder.ts';
import { MEASURES } from '../../src/results/measures.ts';
import { EstimateTally, IntervalTally } from '../../src/results/tallies.ts';
import { readPrinted } from '../../src/spec/printed.ts';
import { expectClose } from '../support/numbers.ts';
import { newFolder, runSpecIn, simstudy } from '../support/studies.ts';

const source = (text, more = {}) => ({
  source: '',
  replications: 1000,
  truncated: false,
  measures: {},
  known: [],
  files: [{ name: 't.csv', text }],
  ...more,
});

describe('on simulated pairs of studies', () => {
  const random = seedrandom.tychei('tables').double;

  /** Bias, MSE and coverage of an exponential mean at four sample sizes: skewed estimates, and rates near 1. */
  function study(replications) {
    return [3, 5, 8, 12].flatMap((n) => {
      const tallies = { estimator: new EstimateTally(1, false), interval: new IntervalTally(1) };
      for (let k = 0; k < replications; k++) {
        let product = 1;
        for (let i = 0; i < n; i++) product *= random();
        const mean = -Math.log(product) / n;
        const fields = Float64Array.of(mean, mean / Math.exp(2.5 / Math.sqrt(n)), mean * Math.exp(2.5 / Math.sqrt(n)));
        tallies.estimator.add(fields, 0);
        tallies.interval.add(fields, 0);
      }
      return Object.entries(tallies).flatMap(([kind, tally]) =>
        MEASURES[kind]
          .filter(({ name }) => ['bias', 'mse', 'coverage'].includes(name))
          .map(({ name, compute }) => ({
            levels: [n],
            method: 'm',
            target: 't',
            measure: name,
            failed: 0,
            ...compute(tally),
          })),
      );
    });
  }

  function flagged(doctor) {
    const results = {
      manifest: { spec: { replications: 1000, cells: [] } },
      summary: { factors: [{ name: 'n', type: 'number' }], rows: study(1000) },
    };
    const lines = study(500).map((row) => `${row.levels[0]},m,t,${row.measure},${doctor(row).toFixed(3)}`);
    return undeclared(
      compare(results, source(['n,method,target,measure,value', ...lines].join('\n'), { replications: 500 })),
    );
  }

  it('flags a true table no more often than it says', () => {
    const alarms = Array.from({ length: 1000 }, () => flagged(({ value }) => value)).filter(
      (cells) => cells.length > 0,
    );
    expect(alarms.length).toBeLessThan(1000 * FALSE_ALARM + 3 * Math.sqrt(1000 * FALSE_ALARM));
  });

  it.each([
    ['mse', 0.4],
    ['coverage', 0.9],
  ])('catches one %s that was multiplied by %d', (measure, factor) => {
    for (let k = 0; k < 10; k++) {
      const cells = flagged((row) => row.value * (row.measure === measure && row.levels[0] === 12 ? factor : 1));
      expect(cells).toContainEqual(expect.objectContaining({ subject: 'n = 12, m, t', measure }));
    }
  });
});

describe('on a run', () => {
  const folder = newFolder();
  // The exponential's mean has no bias, and the variance 4 / n, which is also the information bound.
  const TRUE =
    'n,method,target,measure,value\n10,mle,scale,mse,0.400\n40,MLE,scale,mse,0.100\n10,mle,scale,mean,2.00\n10,bayes,scale,mse,0.2\n40,mle,scale,bias,\n';
  const SPEC =
    'replications: 4000\ngrid: { n: [10, 40] }\ndata: { distribution: exponential(scale = 2), size: n }\nestimators: [mle]\nintervals: [wald]\npublished:\n  files: t.csv\n  replications: 1000\n';
  let out;
  const judged = (rows, more) =>
    compare(readResults(out), source(`n,method,target,measure,value\n${rows}`, more)).cells;
  const write = (name, text) => writeFileSync(join(folder, name), text);
  beforeAll(() => {
    write('t.csv', TRUE);
    ({ out } = runSpecIn(folder, SPEC));
  });

  it('exits 0 for a true table, 1 for a doctored one, and 0 once that is declared', () => {
    expect(simstudy(['compare', out])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\nt +3 +3 +0 [^]*1 printed row matched nothing/),
    });
    write('t.csv', TRUE.replace('0.100', '0.010'));
    expect(simstudy(['compare', out])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/t:3 +n = 40, MLE, scale +mse +0.01 .*information bound, 0.1\n/),
    });
    write(
      'study.yaml',
      `${SPEC}  note: Read so\n  known:\n    - { where: { n: 40, measure: mse }, reason: A misprint }\n    - { where: { n: 10, method: mle }, reason: Idle }\n`,
    );
    expect(simstudy(['compare', out])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Read so\n\nt, 1 cell: A misprint'),
      stderr: expect.stringContaining('Idle'),
    });
  });

  it("takes a referee's file by flag, to which no declaration applies", () => {
    write('manuscript.csv', TRUE.replace('0.100', '0.010'));
    const flags = ['compare', out, '--published', join(folder, 'manuscript.csv')];
    expect([simstudy(flags).status, simstudy([...flags, '--replications', '1000']).status]).toEqual([2, 1]);
  });

  it('allows for the printed rounding, and for truncation if told', () => {
    const verdict = (value, more) => judged(`10,mle,scale,mse,${value}`, { replications: 1e6, ...more })[0].verdict;
    expect([verdict('0'), verdict('0.0'), verdict('0.35'), verdict('0.3', { truncated: true })]).toEqual([
      'agrees',
      'differs',
      'differs',
      'agrees',
    ]);
  });

  it('flags what no correct program could print, also for a method that was not run', () => {
    const faults = (rows) =>
      judged(`40,mle,scale,mse,0.1\n${rows}`)
        .slice(1)
        .map(({ fault }) => fault?.slice(0, 12));
    expect(faults('10,other,scale,bias,0.50\n10,other,scale,mse,0.20')).toEqual([undefined, 'an MSE below']);
    expect(faults('10,mle,scale,mean,2.50\n10,mle,scale,rmse,0.40')).toEqual([undefined, 'an MSE below']);
    expect(faults('10,mle,scale,bias,0.5\n10,mle,scale,mse,0.2')).toEqual([undefined, undefined]);
    expect(faults('10,wald,scale,coverage,1.02\n10,mle,scale,variance,-0.1')).toEqual(['a rate outsi', 'a negative v']);
  });

  it('warns of an MSE far below the information bound only', () => {
    const [far, near] = judged('10,mle,scale,mse,0.150\n40,mle,scale,mse,0.080');
    expectClose(far.bound, 0.4, 1e-8);
    expect(near.bound).toBeUndefined();
  });

  it('gives no such warning where our own MSE is as far below the bound', () => {
    const results = readResults(out);
    for (const cell of results.manifest.spec.cells) cell.informationBound.scale *= 10;
    const [cell] = compare(results, source('n,method,target,measure,value\n10,mle,scale,mse,0.150')).cells;
    expect(cell.bound).toBeUndefined();
  });

  it('takes a true value from the file for a target that was not run, and only the rows of `where`', () => {
    const text = 'n,k,method,target,measure,value\n40,3,mle,scale,mse,0.1\n10,3,mle,k,mean,3.50\n10,3,mle,k,mse,0.20';
    const verdicts = (more) => compare(readResults(out), source(text, more)).cells.map(({ verdict }) => verdict);
    expect(verdicts()).toEqual(['agrees', 'not run', 'impossible']);
    expect(verdicts({ where: { target: ['scale'] } })).toEqual(['agrees']);
    expect(() => verdicts({ where: { target: ['none'] } })).toThrow('selects no printed row');
  });

  it("carries a source's own measure over, and refuses a row that fits several cells", () => {
    expect(judged('10,mle,scale,loss,-40.0', { measures: { loss: '-100 * mse' } })[0]).toMatchObject({
      measure: 'mse',
      printed: 0.4,
      verdict: 'agrees',
    });
    expect(() => judged(',mle,scale,mse,0.4')).toThrow(
      't.csv:2: the row fits several cells of the study. Give it a column "n"',
    );
    expect(() => judged('10,mel,scale,mse,0.4')).toThrow('no printed row matches');
  });
});

describe('a file of printed values', () => {
  const CLEAN = 'a,method,target,measure,value\n0.5,mle,t,bias,-0.0120\n0.5,mle,t,coverage,0.951\n';
  const read = (text) =>
    readPrinted({ name: 't.csv', text: decodeText(Buffer.from(text)) }).map(({ columns, value, unit }) => [
      columns.a,
      columns.measure,
      value,
      unit,
    ]);

  it.each([
    CLEAN,
    `\uFEFFTable 3\r\n\r\n${CLEAN.replaceAll('\n', '\r\n')},,,,\r\n`,
    CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    CLEAN.replaceAll(',', '\t').replace('-', '−').replace('0.951', '95.1%'),
    CLEAN.replace('method,target', ' Method ,"TARGET"').replace('-0.0120', '-1.20e-2'),
    `${CLEAN}0.5,mle,t,mse,NA\n`,
  ])('reads form %#', (text) => {
    expect(read(text)).toEqual([
      ['0.5', 'bias', -0.012, 0.0001],
      ['0.5', 'coverage', 0.951, 0.001],
    ]);
  });

  it.each([
    [CLEAN.replace('0.951', '0.95a'), 't.csv:3: the value "0.95a" is not a number'],
    [CLEAN.replace('0.951', '0,951'), 't.csv:3: the row has 6 fields'],
    [CLEAN.replace('measure', 'what'), 'no header with the columns method, measure, value'],
  ])('refuses form %#', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
