import { planRun, runProgram } from '../../grader/grading/grade.ts';
import { renderRun } from '../render-report.ts';
import { readSettings } from '../settings.ts';
import { readPrograms } from './answers.ts';
import { readInvocation, reportInOrder, withPool, type InputOptions } from './batch.ts';
import { TERMINAL } from './terminal.ts';

export async function run(
  paths: string[],
  args: string[],
  options: InputOptions & { json?: true },
): Promise<number> {
  const settings = readSettings();
  const items = await readPrograms(paths);
  const invocation = await readInvocation(args, options);

  return withPool(settings, items.length, (pool) =>
    reportInOrder({
      items,
      plan: planRun({ invocation }),
      assess: ({ files }) => runProgram(pool, files, { invocation }),
      render: (name, report, sources) => renderRun(name, report, sources, TERMINAL),
      json: options.json ?? false,
      concurrency: settings.concurrency,
    }),
  );
}
