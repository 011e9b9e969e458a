import { specSchema } from '../spec/json-schema.ts';
import { print } from './output.ts';

export default function schema(): void {
  print(`${JSON.stringify(specSchema(), null, 1)}\n`);
}
