// `exercises list` and `exercises new`, which need no sandbox.
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { loadCatalog } from '../../grader/catalog/folders.ts';
import type { Manifest } from '../../grader/catalog/manifest.ts';
import { summarise } from '../../grader/catalog/public-view.ts';
import { SCAFFOLDS } from '../../grader/catalog/scaffold.ts';
import { printable } from '../../sandbox/output-text.ts';
import { readSettings } from '../settings.ts';
import { paint, print, warn } from './terminal.ts';

export async function listExercises(options: { json?: true }): Promise<number> {
  const { exercises, problems } = await loadCatalog(readSettings().extraExercises);
  const summaries = exercises.map(summarise);
  const status = problems.length > 0 ? 2 : 0;
  problems.forEach(({ message }) => warn(message));
  if (options.json) {
    print(JSON.stringify(summaries));
    return status;
  }
  const width = Math.max(...summaries.map(({ slug }) => slug.length)) + 2;
  print(paint('dim', `${'EXERCISE'.padEnd(width)}KIND      LEVEL  TITLE`));
  for (const { slug, kind, difficulty, title } of summaries) {
    const level = String(difficulty ?? '-').padEnd(7);
    print(`${paint('cyan', slug.padEnd(width))}${kind.padEnd(10)}${level}${printable(title)}`);
  }
  return status;
}

export async function newExercise(
  folder: string,
  options: { kind: Manifest['kind'] },
): Promise<void> {
  if (existsSync(folder)) {
    throw new Error(`${folder} already exists. Name a new folder.`);
  }
  for (const [path, text] of Object.entries(SCAFFOLDS[options.kind])) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
  print(
    `Wrote a sample ${options.kind} exercise. Edit it, then run: pointerlab exercises verify ${printable(folder)}`,
  );
}
