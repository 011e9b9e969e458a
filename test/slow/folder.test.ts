import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { snapshot, SPEC } from '../support/mixed.ts';
import { CLI, newFolder, readArrow, runSpec, simstudy } from '../support/studies.ts';

let base;
beforeAll(() => {
  base = runSpec(SPEC, '--workers', '1');
});

describe('a folder that holds results', () => {
  const rerun = (folder, text, ...flags) => {
    writeFileSync(join(folder, 'study.yaml'), text);
    return simstudy(['run', 'study.yaml', ...flags], folder);
  };

  it.each([
    [SPEC.replace('seed: 1', 'seed: 2'), 'its seed is 1, not 2'],
    [SPEC.replace('700', '600'), 'it has 700 replications, not 600'],
    [SPEC.replace('[15, 40]', '[15]'), 'size = 40, and this run has not'],
    [SPEC.replace('(1 + a))', '(2 + a))'), 'it defines mine differently'],
  ])('is left untouched by a different study (%#)', (text, reason) => {
    const before = snapshot(base.out);
    expect(rerun(base.folder, text)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
    expect(snapshot(base.out)).toEqual(before);
  });

  it('is shown again for the same study, restored if damaged, and grows with the study', () => {
    const { folder, out, stdout } = runSpec(SPEC);
    expect(rerun(folder, `${SPEC}# a comment`)).toMatchObject({
      status: 0,
      stdout,
      stderr: expect.stringContaining('Already complete'),
    });
    writeFileSync(join(out, 'summary.arrow'), readFileSync(join(out, 'summary.arrow')).subarray(0, 900));
    expect(simstudy(['show', out])).toMatchObject({ status: 2, stderr: expect.stringContaining('damaged') });
    expect(rerun(folder, SPEC)).toMatchObject({ status: 0, stdout });
    expect(rerun(folder, SPEC, '--replications', '800').status).toBe(0);
    expect(readArrow(out, 'summary.arrow')[0].used).toBe(800);
  });

  it("is not written if its files are someone else's", () => {
    const folder = newFolder();
    mkdirSync(join(folder, 'replicates'));
    expect(rerun(folder, SPEC, '--out', '.')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('would be overwritten'),
    });
  });

  it.each(['SIGINT', 'SIGKILL'])('is locked during a run, and survives %s', async (signal) => {
    const { folder, out, stdout } = runSpec(SPEC);
    const child = spawn(process.execPath, [CLI, 'run', 'study.yaml', '--replications', '1e7', '--workers', '1'], {
      cwd: folder,
      stdio: 'ignore',
    });
    const exit = once(child, 'exit');
    try {
      while (!existsSync(join(out, '.simstudy-partial')) && child.exitCode === null) await setTimeout(20);
      expect(rerun(folder, SPEC, '--replications', '701')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('another run'),
      });
    } finally {
      child.kill(signal);
    }
    expect((await exit)[0]).toBe(signal === 'SIGINT' ? 1 : null);
    expect(simstudy(['show', out]).stdout).toBe(stdout);
    expect(rerun(folder, SPEC, '--replications', '701').status).toBe(0);
    expect(readdirSync(out)).toEqual(['manifest.json', 'null-samples', 'replicates', 'summary.arrow']);
  });
});
