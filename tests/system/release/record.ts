// Records the fixtures that a release can describe by itself. It never replaces one.
// Usage: node tests/system/release/record.ts v2 ADDRESS-OF-ITS-RUNNING-SERVER
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { commandTree } from './command-tree.ts';

const [name, address] = process.argv.slice(2);
if (!name || !address) {
  throw new Error('Name the release, such as v2, and the address of its running server.');
}
const fixtures = {
  'openapi.json': await (await fetch(`${address}/openapi.json`)).text(),
  'schema.graphql': await readFile(join(import.meta.dirname, '../../../schema.graphql'), 'utf8'),
  'commands.json': JSON.stringify(await commandTree()).replaceAll(
    ',"pointerlab ',
    ',\n"pointerlab ',
  ),
};
await mkdir(join(import.meta.dirname, name), { recursive: true });
for (const [file, text] of Object.entries(fixtures)) {
  await writeFile(join(import.meta.dirname, name, file), `${text.trimEnd()}\n`, { flag: 'wx' });
}
