// Finds the files of an answer among all that a student has sent, by their paths alone.
import { LONE_SOURCE, type FileSet } from './files.ts';

/** What was sent cannot be taken as an answer. The message is for the student. */
export class UnusableAnswer extends Error {}

export class AnswerTooLarge extends UnusableAnswer {}

export interface Wanted {
  /** Null for one C file, of any name. */
  submit: readonly string[] | null;
  /** Copies of these are left out. */
  provided: readonly string[];
}

/** What archivers, editors and build tools leave. A dot also begins .git, .vscode and ._main.c. */
const LITTER =
  /^(\..*|__MACOSX|CMakeFiles|cmake-build-.*|.*\.dSYM|node_modules|compile_commands\.json)$/;
const MOST_NAMED = 8;

/** With forward slashes, and no empty or `.` steps. */
export function plainPath(sent: string): string {
  const steps = sent.split(/[/\\]/);
  if (/^([/\\]|[a-z]:)/i.test(sent) || steps.includes('..')) {
    throw new UnusableAnswer(`${sent} leads out of the answer's folder.`);
  }
  return steps.filter((step) => step !== '' && step !== '.').join('/');
}

export function isLitter(path: string): boolean {
  return path.split('/').some((step) => LITTER.test(step));
}

export function isSource(path: string): boolean {
  return /\.[ch]$/i.test(path) && !isLitter(path);
}

export function isCFile(path: string): boolean {
  return /\.c$/i.test(path);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isCalled(path: string, name: string): boolean {
  return nameOf(path).toLowerCase() === name.toLowerCase();
}

export function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  const shown = rest > 1 ? [...names.slice(0, MOST_NAMED), `${rest} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** Of main.c and old/main.c the first is meant. Of old/main.c and new/main.c nobody can tell. */
export function pathOf(name: string, paths: readonly string[]): string | undefined {
  const alike = paths.filter((path) => isCalled(path, name));
  const outermost = alike.filter((path) =>
    alike.every((other) => other.startsWith(folderOf(path))),
  );
  const [meant, rival] =
    outermost.length > 1 ? outermost.filter((path) => nameOf(path) === name) : outermost;
  if (alike.length > 0 && (meant === undefined || rival !== undefined)) {
    throw new UnusableAnswer(`There is more than one ${name}: ${listed(alike)}. Send only one.`);
  }
  return meant;
}

export function withoutCopies(paths: readonly string[], provided: readonly string[]): string[] {
  return paths.filter((path) => !provided.some((name) => isCalled(path, name)));
}

/** The path of each wanted file that is there. */
export function matchPaths(paths: readonly string[], { submit, provided }: Wanted): FileSet {
  const own = withoutCopies(paths, provided);
  if (submit) {
    return Object.fromEntries(
      submit.flatMap((name) => {
        const path = pathOf(name, own);
        return path === undefined ? [] : [[name, path]];
      }),
    );
  }
  const cFiles = own.filter(isCFile);
  const [name, another] = new Set(cFiles.map(nameOf));
  if (another !== undefined) {
    throw new UnusableAnswer(`This takes one C file, but was given ${listed(cFiles)}.`);
  }
  const path = name === undefined ? undefined : pathOf(name, cFiles);
  return path === undefined ? {} : { [LONE_SOURCE]: path };
}
