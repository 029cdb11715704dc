// From an upload to the files that are built: an exercise's answer, or any program.
import {
  AnswerTooLarge,
  isCalled,
  isCFile,
  listed,
  matchPaths,
  nameOf,
  pathOf,
  UnusableAnswer,
  withoutCopies,
} from '../../common/answer-paths.ts';
import { LONE_SOURCE, loneSource, type FileSet } from '../../common/files.ts';
import { withPlainIncludes } from '../../common/includes.ts';
import { decodeText, NotText } from '../../common/text-file.ts';
import { loneSourceName, type Exercise } from '../catalog/exercise.ts';
import { MOST_SOURCE_FILES, sourceNameSchema } from '../catalog/manifest.ts';
import { LARGEST_ANSWER_BYTES } from './limits.ts';
import type { Upload } from './upload.ts';

/** Room for an answer and for what its exercise provides. */
const MOST_PROGRAM_FILES = 2 * MOST_SOURCE_FILES;

/** The bytes stay as they were sent, unless an #include has to change. */
function followingIncludes(content: Buffer, mend: (text: string) => string): Buffer {
  try {
    const text = decodeText(content);
    const mended = mend(text);
    return mended === text ? content : Buffer.from(mended);
  } catch (error) {
    // Whoever reads the sources says what it is instead.
    if (error instanceof NotText) {
      return content;
    }
    throw error;
  }
}

/** `chosen` has the path in `sources` of each file to take. */
function take(sources: FileSet<Buffer>, chosen: FileSet, provided: string[]): FileSet<Buffer> {
  const taken = Object.entries(chosen).map(([name, path]) => ({
    name,
    path,
    content: sources[path] ?? Buffer.of(),
  }));
  if (taken.reduce((sum, { content }) => sum + content.length, 0) > LARGEST_ANSWER_BYTES) {
    throw new AnswerTooLarge(`The files come to more than ${LARGEST_ANSWER_BYTES / 1024} KiB.`);
  }
  const around = { names: [...Object.keys(chosen), ...provided], paths: Object.keys(sources) };
  return Object.fromEntries(
    taken.map(({ name, path, content }) => [
      name,
      followingIncludes(content, (text) => withPlainIncludes(path, text, around)),
    ]),
  );
}

function requireAll(submit: string[], found: string[], sent: string[]): void {
  const missing = submit.filter((name) => !found.includes(name));
  if (missing.length > 0) {
    const lack = `${listed(missing)} ${missing.length === 1 ? 'is' : 'are'} missing.`;
    const given = sent.length > 0 ? `, and was given ${listed(sent)}` : '';
    throw new UnusableAnswer(`${lack} This exercise takes ${listed(submit)}${given}.`);
  }
}

/** The files under the names that the exercise asks for. It throws an UnusableAnswer. */
export function takeAnswer(
  upload: Upload,
  { manifest, build }: Pick<Exercise, 'manifest' | 'build'>,
): FileSet<Buffer> {
  const { submit = null } = manifest;
  if (upload.kind === 'lone') {
    const name = submit?.find((one) => isCalled(upload.name, one)) ?? loneSourceName(manifest);
    requireAll(submit ?? [], name === undefined ? [] : [name], [upload.name || 'one file']);
    return { [name ?? LONE_SOURCE]: upload.content };
  }
  const paths = Object.keys(upload.sources);
  const provided = Object.keys(build.provided);
  const chosen = matchPaths(paths, { submit, provided });
  requireAll(submit ?? [], Object.keys(chosen), paths);
  if (Object.keys(chosen).length === 0) {
    throw new UnusableAnswer('There is no .c file of your own in what was sent.');
  }
  return take(upload.sources, chosen, provided);
}

function plainName(path: string): string {
  const name = nameOf(path).replace(/\.[CH]$/, (ending) => ending.toLowerCase());
  if (!sourceNameSchema.safeParse(name).success) {
    throw new UnusableAnswer(`${path} needs a plain name, such as list.c.`);
  }
  return name;
}

/** Every source file, for a program that answers no exercise. It throws an UnusableAnswer. */
export function takeProgram(upload: Upload, provided: string[] = []): FileSet<Buffer> {
  if (upload.kind === 'lone') {
    return loneSource(upload.content);
  }
  const paths = withoutCopies(Object.keys(upload.sources), provided);
  if (!paths.some(isCFile)) {
    throw new UnusableAnswer('There is no .c file in what was sent.');
  }
  const meant = new Set(paths.flatMap((path) => pathOf(nameOf(path), paths) ?? []));
  if (meant.size > MOST_PROGRAM_FILES) {
    throw new AnswerTooLarge(`A program may have ${MOST_PROGRAM_FILES} files, not ${meant.size}.`);
  }
  const chosen = Object.fromEntries([...meant].map((path) => [plainName(path), path]));
  return take(upload.sources, chosen, provided);
}
