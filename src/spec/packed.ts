/** A resolved study as text, so that shards can be merged with no spec at hand and no code run. */
import { resolve } from 'node:path';
import type { Study } from './study.ts';

/** JSON has no maps and no infinite numbers. No name in a study begins with $. */
export function packStudy(study: Study): string {
  const cells = study.cells.map((cell) => ({
    ...cell,
    methods: cell.methods.map((method) => ({ ...method, setting: undefined })),
  }));
  return JSON.stringify(
    { ...study, file: resolve(study.file), presentation: undefined, cells },
    (_, value: unknown) => {
      if (value instanceof Map) return { $map: [...value] };
      return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
    },
  );
}

export function unpackStudy(text: string, presentation: Study['presentation']): Study {
  const study = JSON.parse(text, (_, value: { $map?: [string, unknown][]; $number?: string } | null) => {
    if (value?.$map) return new Map(value.$map);
    return value?.$number === undefined ? value : Number(value.$number);
  }) as Study;
  const cells = study.cells.map((cell) => ({
    ...cell,
    methods: cell.methods.map((method) => ({ ...method, setting: cell.setting })),
  }));
  return { ...study, presentation, cells };
}
