import { findExercise } from '../../grader/catalog/folders.ts';
import { grade, planFor } from '../../grader/grading/grade.ts';
import { prepare } from '../../grader/grading/prepare.ts';
import { pinpoint } from '../../grader/pinpoint/pinpoint.ts';
import { renderGrade } from '../render-report.ts';
import { readSettings } from '../settings.ts';
import { readAnswers } from './answers.ts';
import { reportInOrder, withPool } from './batch.ts';
import { TERMINAL } from './terminal.ts';

export async function check(
  slugOrFolder: string,
  paths: string[],
  options: { json?: true; pinpoint?: true; variant: number },
): Promise<number> {
  const settings = readSettings();
  const exercise = await findExercise(slugOrFolder, settings.extraExercises);
  const { variants } = exercise.manifest;
  if (options.variant >= variants) {
    throw new Error(`--variant must be below ${variants} for ${exercise.slug}.`);
  }
  const items = await readAnswers(paths, exercise);

  return withPool(settings, items.length + (exercise.kind === 'program' ? 0 : 1), async (pool) => {
    const prepared = await prepare(pool, exercise, { onlyVariant: options.variant });
    return reportInOrder({
      items,
      plan: planFor(prepared, options.variant),
      async assess({ files }) {
        const report = await grade(pool, prepared, files, options.variant);
        return options.pinpoint
          ? { ...report, diagnoses: await pinpoint(pool, prepared, files, options.variant, report) }
          : report;
      },
      render: (name, report, sources) => renderGrade(name, report, sources, TERMINAL),
      json: options.json ?? false,
      concurrency: settings.concurrency,
    });
  });
}
