import { pMapIterable } from 'p-map';
import { findExercise, loadCatalog } from '../../grader/catalog/folders.ts';
import { verify } from '../../grader/grading/verify.ts';
import { printable } from '../../sandbox/output-text.ts';
import { readSettings } from '../settings.ts';
import { withPool } from './batch.ts';
import { paint, print } from './terminal.ts';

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
      async (one) => ({ ...one, found: await verify(pool, one) }),
      options,
    );
    for await (const { slug, ignored, found } of verified) {
      print(`${found.length === 0 ? paint('green', '✓') : paint('red', '✗')} ${slug}`);
      found.forEach(({ message }) => print(`    ${printable(message)}`));
      if (ignored.length > 0) {
        const list = printable(ignored.join(', '), 500);
        print(`    ${paint('yellow', '!')} Ignored, as no part of an exercise: ${list}`);
      }
      status = found.length === 0 ? status : 1;
    }
    return status;
  });
}
