import { printable } from '../../sandbox/output-text.ts';
import { loadCatalog } from '../catalog/folders.ts';
import { summarise } from '../catalog/public-view.ts';
import { readSettings } from '../settings.ts';
import { paint, print } from './terminal.ts';

export async function listExercises(options: { json?: true }): Promise<number> {
  const summaries = (await loadCatalog(readSettings().extraExercises)).map(summarise);
  if (options.json) {
    print(JSON.stringify(summaries));
    return 0;
  }
  const width = Math.max(...summaries.map(({ slug }) => slug.length)) + 2;
  print(paint('dim', `${'EXERCISE'.padEnd(width)}KIND      LEVEL  TITLE`));
  for (const { slug, kind, difficulty, title } of summaries) {
    const level = String(difficulty ?? '-').padEnd(7);
    print(`${paint('cyan', slug.padEnd(width))}${kind.padEnd(10)}${level}${printable(title)}`);
  }
  return 0;
}
