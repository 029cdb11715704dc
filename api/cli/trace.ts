import { writeFile } from 'node:fs/promises';
import { LONE_SOURCE, mapFiles } from '../../common/files.ts';
import { describeStep, drawStep } from '../../common/pictures/picture.ts';
import { decodeText } from '../../common/text-file.ts';
import { traceProgram, type Traced } from '../../grader/grading/trace.ts';
import { printable } from '../../sandbox/output-text.ts';
import { readSettings } from '../settings.ts';
import { readPrograms } from './answers.ts';
import { readInvocation, withPool, type InputOptions } from './batch.ts';
import { paint, print, progress, wrap } from './terminal.ts';

const OUTCOMES: Record<Traced['outcome'], string> = {
  finished: 'ran to its end',
  fault: 'went wrong',
  limit: 'reached a limit',
  'compile-error': 'did not compile',
};

function inWords(
  path: string,
  { outcome, steps, keyStep, capsReached, diagnoses }: Traced,
): string {
  const step = steps[keyStep ?? -1];
  const paragraphs = [
    ...(step
      ? describeStep(step).split('\n')
      : diagnoses.map(
          ({ file, line, title, explanation }) =>
            `${line === null ? '' : `${file === LONE_SOURCE ? 'Line' : `${file}, line`} ${line}: `}${title}. ${explanation}`,
        )),
    ...(capsReached.length > 0
      ? [`The trace leaves some out, having reached its cap on ${capsReached.join(' and ')}.`]
      : []),
  ];
  const heading = `${printable(path)} ${OUTCOMES[outcome]}${step ? `. ${steps.length} steps were recorded` : ''}`;
  return [
    paint('bold', heading),
    '',
    ...paragraphs.map((text) => wrap(printable(text), '  ')),
  ].join('\n');
}

/** Returns the exit status: 0 if the program ran to its end, and 1 if not. */
export async function trace(
  paths: string[],
  args: string[],
  options: InputOptions & { json?: true; svg?: string },
): Promise<number> {
  const [program, another] = await readPrograms(paths);
  if (!program || another) {
    throw new Error('A trace is of one program, so exactly one of the files must have a main.');
  }
  const { name, files, problem } = program;
  if (problem !== undefined) {
    throw new Error(`${name}: ${problem}`);
  }
  const invocation = await readInvocation(args, options);
  const traced = await withPool(readSettings(), 1, (pool) =>
    traceProgram(pool, files, { invocation }),
  );
  print(options.json ? JSON.stringify(traced) : inWords(name, traced));

  const step = traced.steps[traced.keyStep ?? -1];
  if (options.svg !== undefined && step) {
    await writeFile(options.svg, drawStep(step, { sources: mapFiles(files, decodeText) }));
    progress(`Wrote ${options.svg}`);
  } else if (options.svg !== undefined) {
    progress(`There is no step to draw, so ${options.svg} was not written.`);
  }
  return traced.outcome === 'finished' ? 0 : 1;
}
