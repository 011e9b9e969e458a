/** The summary and the replicates as Parquet files. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileWriter, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import type { Column } from './arrow.ts';
import { replicateParts, type Results } from './folder.ts';
import { summaryColumns } from './summary-file.ts';

type Source = Parameters<typeof schemaFromColumnData>[0]['columnData'][number];

function sourceOf(column: Column): Source {
  const { name } = column;
  switch (column.type) {
    case 'number':
      return { name, type: 'DOUBLE', data: Array.from(column.values, (value) => (Number.isNaN(value) ? null : value)) };
    case 'integer':
      return { name, type: 'INT32', data: column.values, nullable: false };
    case 'text':
      return { name, type: 'STRING', data: [...column.values], nullable: false };
    case 'coded':
      return {
        name,
        type: 'STRING',
        data: Array.from(column.values, (code) => column.dictionary[code]),
        nullable: false,
      };
  }
}

/** One row group for each batch of columns, so memory holds one at a time. */
async function writeParquet(path: string, batches: Iterable<readonly Column[]>): Promise<void> {
  let writer: ParquetWriter | undefined;
  for (const columns of batches) {
    const columnData = columns.map(sourceOf);
    writer ??= new ParquetWriter({ writer: fileWriter(path), schema: schemaFromColumnData({ columnData }) });
    await writer.write({ columnData, rowGroupSize: columnData[0].data.length });
  }
  await writer?.finish();
}

/** Returns the files that were written. A reference folder has no replicates. */
export async function exportParquet(folder: string, { manifest, summary }: Results, out: string): Promise<string[]> {
  const files = ['summary.parquet', ...(manifest.parts.length > 0 ? ['replicates.parquet'] : [])].map((name) =>
    join(out, name),
  );
  mkdirSync(out, { recursive: true });
  await writeParquet(files[0], [summaryColumns(summary)]);
  if (files[1]) await writeParquet(files[1], replicateParts(folder, manifest));
  return files;
}
