import { join } from 'node:path';
import { expect, it } from 'vitest';
import { encodeArrow } from '../../src/results/arrow.ts';
import { fitOf } from '../support/fits.ts';
import { folderWith, ROOT } from '../support/studies.ts';

const read = (content, flags) =>
  fitOf(join(folderWith({ 'd.csv': content }), 'd.csv'), { model: 'exponential(scale = s)', ...flags });
const STATUS = { status: 'status' };

/** The scale is the total time, 1210.25, over the events. */
it.each([
  ['time\n1.5\n2.25\n6.5\n1200\n', {}, 4],
  ['\uFEFFTime (h)\r\n1,5\r\n2,25\r\n\r\n6,5\r\n1200\r\n', { column: 'time_h' }, 4],
  [Buffer.from('\uFEFFdurée\n1.5\n2.25\n6.5\n1200', 'utf16le'), { column: 'DURÉE' }, 4],
  [Buffer.from('durée\n1.5\n2.25\n6.5\n1200', 'latin1'), { column: 'durée' }, 4],
  ['1.5, 2.25,\n6.5, 1200.\n', {}, 4],
  ['Data set 2:\n1.5 2.25 6.5\n1200\n', {}, 4],
  ['x <- c(1.5, 2.25, 6.5, 1200)', {}, 4],
  ['1,5; 2,25; 6,5; 1200', {}, 4],
  ['1.5 & 2.25 \\\\\n6.5 & 1200 \\\\', {}, 4],
  ['1.5\n2.25\n6.5\n1.2e3\n', {}, 4],
  ['```csv\ntime,status\n---,---\n1.5,1\n2.25,0\n6.5,1\n1200,1\n```\n', STATUS, 3],
  ['Lifetimes, in hours\n\ntime,status\n1.5,1\n2.25,0\n6.5,1\n"1,200.00",1\n', STATUS, 3],
  ['sep=;\nTime;Status\n1,5;WAHR\n2,25;falsch\n6,5;wahr\n1.200;wahr\n', { ...STATUS, event: 'wahr' }, 3],
  ['time\tstatus\n1.5\tdead\n2.25\tCensored\nNA\tdead\n6.5\tDead\n1200\tdead\n7\t\n', STATUS, 3],
  ['"","time","status"\n"1",1.5,TRUE\n"2",2.25,FALSE\n"3",6.5,TRUE\n"4",1200,TRUE\n', STATUS, 3],
  ['time status\n1 1.5 2\n2 2.25 1\n3 6.5 2\n4 1200 2\n', { ...STATUS, event: '2' }, 3],
  ['time,n\n1.25,1\n4.5,2\n300,4\n9,0\nTotal,7\n', { frequency: 'n' }, 7],
  [encodeArrow([{ name: 'time', type: 'number', values: Float64Array.of(1.5, 2.25, NaN, 6.5, 1200) }]), {}, 4],
])('reads %j', (content, flags, events) => {
  expect(read(content, flags).all({ measure: 'estimate' })[0]).toBeCloseTo(1210.25 / events, 6);
});

it('reads a workbook as its CSV file', () => {
  const flags = { column: 'time', status: 'status', model: 'weibull(scale = exp(linear(age, arm)))' };
  const [csv, xlsx] = ['csv', 'xlsx'].map((type) => fitOf(join(ROOT, `test/fixtures/data/trial.${type}`), flags).rows);
  expect(xlsx).toEqual(csv);
});

it('counts what it leaves out, and names a status that it does not use', () => {
  const { warnings } = read('time,status\n1,1\nNA,1\n,0\n3,0\n', { column: 'time' });
  expect(warnings).toContain('2 rows with a missing value are left out: lines 3, 4.');
  expect(warnings).toContain('Give --status status');
});

it('notes levels that look alike, and words from another code page', () => {
  const flags = { column: 'time', model: 'exponential(scale = exp(linear(arm)))' };
  expect(read('time,arm\n1,old\n2,new\n3,new.\n4,Old\n5,new\n', flags).warnings).toContain('both "new" and "new."');
  expect(read('time,arm\n1,A+\n2,A-\n3,A+\n4,A-\n', flags).warnings).toBe('');
  const cyrillic = Buffer.from('time,arm\n1,\xed\xe5\xf2\n2,b\n3,b\n', 'latin1');
  expect(read(cyrillic, flags).warnings).toContain('save the file as UTF-8');
});

it.each([
  ['time\n1.5\n#DIV/0!\n3\n4\n', {}, /d.csv:3: "#DIV\/0!"/],
  ['time,status\n1,1\n2,2\n3,2\n', STATUS, /has 1, 2.*--event/],
  ['time,censored\n1,1\n2,0\n', { status: 'censored' }, /leaves open.*--event/],
  ['time,status\n1,1\n2,0\n', {}, /Give --status status/],
  ['a,b\n1,4\n2,5\n', {}, /--column: a, b/],
  ['time,b\n"1,234",4\n"2,345",5\n', { column: 'time' }, /d.csv:2: "1,234".*--decimal/],
  ['1.5,1\n2.5,0\n3.5,1\n', {}, /no header.*--list/],
  ['1,5\n2,25\n3,1\n', {}, /one number or two/],
  ['time\n1.5\n2.5x\n3\n', {}, /d.csv:3: "2.5x"/],
  ['1.5\n#NUM!\n3\n', {}, /line 2 is not just numbers/],
  ['1.5x\n2.5\n3\n', {}, /d.csv:1: "1.5x"/],
  ['time\n1.5\n12+\n3\n4\n', {}, /d.csv:3.*--status/],
  ['time,b\n1,2\n3,4,5\n6,7\n', { column: 'time' }, /d.csv:3: the row has 3 fields/],
  ['time\n1.5\n0\n3\n0\n', {}, /lines 3, 5: 0 is outside.*zero_inflated.*left\(LIMIT\)/],
  ['time,n\n1,1.5\n', { frequency: 'n' }, /not a whole number/],
  ['', {}, /is empty/],
])('refuses %j', (content, flags, reason) => {
  expect(() => read(content, flags)).toThrow(reason);
});
