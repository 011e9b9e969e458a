/** How many processors this process may really use. */
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8');
  } catch {
    return '';
  }
}

/** The CPU quotas of the process's control group and those above it, in version 2 or 1 of Linux's interface. */
function quotas(root: string): number[] {
  const groups = read(root, 'proc/self/cgroup').matchAll(/^\d+:(|(?:[^:]*,)?cpu(?:,[^:]*)?):(.*)$/gm);
  return [...groups].flatMap(([, controllers, path]) => {
    const steps = path.split('/');
    return steps.map((_, depth) => {
      const folder = join(root, 'sys/fs/cgroup', controllers, ...steps.slice(0, depth + 1));
      const files = controllers === '' ? ['cpu.max'] : ['cpu.cfs_quota_us', 'cpu.cfs_period_us'];
      const [quota, period] = files.flatMap((file) => read(folder, file).trim().split(' ')).map(Number);
      return Math.ceil(quota / period);
    });
  });
}

/** The least of what the system, Slurm and the container allow. */
export function grantedProcessors(
  environment: NodeJS.ProcessEnv = process.env,
  root: string = '/',
  present: number = availableParallelism(),
): number {
  const slurm = Number(environment.SLURM_CPUS_PER_TASK ?? environment.SLURM_CPUS_ON_NODE);
  return Math.min(present, ...[slurm, ...quotas(root)].filter((count) => count >= 1).map(Math.floor));
}
