/** Prints the sheets of the workbook on standard input, as JSON. The library is asynchronous, and specs are read synchronously. */
import { readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';

process.stdout.write(JSON.stringify(await readWorkbook(readFileSync(0))));
