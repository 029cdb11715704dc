import { basename } from 'node:path';
import type { FileSet } from '../../common/files.ts';
import { runProgram } from '../../grader/grading/grade.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { readSettings } from '../settings.ts';
import {
  alone,
  readInputs,
  readStdin,
  reportInOrder,
  textOrBytes,
  withPool,
  type File,
  type Item,
} from './batch.ts';
import { renderRun } from './render-report.ts';

function together(files: File[]): Item {
  const program: FileSet<Buffer> = {};
  for (const file of files) {
    const name = basename(file.name);
    if (!/^\w[\w.+-]*\.[ch]$/.test(name) || name in program) {
      throw new Error(
        `${file.name}: the files of one program need different, plain names that end in .c or .h.`,
      );
    }
    program[name] = file.source;
  }
  return { name: files.map(({ name }) => name).join(' '), files: program };
}

function hasMain({ source }: File): boolean {
  const text = textOrBytes(source);
  return typeof text === 'string' && /\bmain\s*\(/.test(text);
}

/** Files with a single `main` among them are one program. Otherwise each is a program of its own. */
function programsIn(files: File[]): Item[] {
  const headers = files.filter(({ name }) => name.endsWith('.h'));
  const others = files.filter((file) => !headers.includes(file));
  if (others.length === 0) {
    throw new Error('A header cannot run by itself. Name a .c file too.');
  }
  const mains = others.filter(hasMain).length;
  if (mains === 1 && files.length > 1) {
    return [together(files)];
  }
  return others.map((file) => (headers.length === 0 ? alone(file) : together([file, ...headers])));
}

export async function run(
  paths: string[],
  options: { json?: true; stdin?: string },
): Promise<number> {
  const settings = readSettings();
  const items = programsIn(await readInputs(paths));
  const invocation = withStdin(await readStdin(options.stdin));

  return withPool(settings, items.length, (pool) =>
    reportInOrder({
      items,
      assess: ({ files }) => runProgram(pool, files, { invocation }),
      render: renderRun,
      json: options.json ?? false,
      concurrency: settings.concurrency,
    }),
  );
}
