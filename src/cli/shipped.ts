/** The specs and data that come with the package. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A path such as studies/nrr-power.yaml names the package's file, unless there is such a file here. */
export function orShipped(path: string): string {
  const isOurs = /^(?:\.[/\\])?(?:studies|applications)[/\\].*\.(?:yaml|csv)$/.test(path) && !existsSync(path);
  return isOurs && existsSync(join(ROOT, path)) ? join(ROOT, path) : path;
}

/** Each spec's path and description. */
export function shippedSpecs(folder: 'studies' | 'applications'): string[][] {
  const paths = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.yaml'),
  );
  return paths
    .toSorted()
    .map((path) => [
      `${folder}/${path.replaceAll('\\', '/')}`,
      /^description: (.*)/m.exec(readFileSync(join(ROOT, folder, path), 'utf8'))?.[1] ?? '',
    ]);
}
