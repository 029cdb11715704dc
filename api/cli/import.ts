// `exercises import`, which needs no sandbox.
import { statSync } from 'node:fs';
import { readSource } from '../../grader/import/read.ts';
import { writeImported } from '../../grader/import/write.ts';
import { printable } from '../../sandbox/output-text.ts';
import { paint, print, wrap } from './terminal.ts';

export async function importExercises(source: string, { out }: { out: string }): Promise<number> {
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${out} is a file. --out names the folder to put the exercises in.`);
  }
  const found = await readSource(source);
  let count = 0;
  for (const imported of found) {
    const { name, folder, notes } = await writeImported(out, imported);
    count += folder === undefined ? 0 : 1;
    print(
      folder === undefined
        ? `${paint('yellow', 'skipped')} ${printable(name, 200)}`
        : `${paint('green', '✓')} ${printable(folder)}`,
    );
    notes.forEach((note) => print(wrap(printable(note, 4000), '    ')));
  }
  print(`\nImported ${count} of ${found.length}.`);
  if (count > 0) {
    print(`To check them, run: pointerlab exercises verify ${printable(out).replace(/\/$/, '')}/*`);
  }
  return count > 0 ? 0 : 1;
}
