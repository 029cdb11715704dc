import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pMapIterable } from 'p-map';
import type { Manifest } from '../catalog/manifest.ts';
import { SCAFFOLDS } from '../catalog/scaffold.ts';
import { verify } from '../grading/verify.ts';
import { withPool } from './batch.ts';
import { printable } from '../../sandbox/output-text.ts';
import { findExercise, loadCatalog } from '../catalog/folders.ts';
import { summarise } from '../catalog/public-view.ts';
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

/** Returns 0 if every exercise is sound, and 1 if not. With no names, it takes the whole catalog. */
export async function verifyExercises(names: string[]): Promise<number> {
  const settings = readSettings();
  const { exercises, problems } =
    names.length > 0
      ? {
          exercises: await Promise.all(
            names.map((name) => findExercise(name, settings.extraExercises)),
          ),
          problems: [],
        }
      : await loadCatalog(settings.extraExercises);
  problems.forEach(({ message }) => print(`${paint('red', '✗')} ${printable(message)}`));

  return withPool(settings, exercises.length, async (pool) => {
    let status = problems.length > 0 ? 1 : 0;
    const options = { concurrency: settings.concurrency, backpressure: Infinity };
    const verified = pMapIterable(
      exercises,
      async (one) => ({ slug: one.slug, found: await verify(pool, one) }),
      options,
    );
    for await (const { slug, found } of verified) {
      print(`${found.length === 0 ? paint('green', '✓') : paint('red', '✗')} ${slug}`);
      found.forEach(({ message }) => print(`    ${printable(message)}`));
      status = found.length === 0 ? status : 1;
    }
    return status;
  });
}
