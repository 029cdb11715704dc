// What a program is given when it runs, and what is taken from it afterwards.
import type { FileSet } from '../common/files.ts';

export interface Invocation {
  /** What follows the program's name in `argv`. */
  args: string[];
  stdin: Buffer | string;
  /** Put in the working folder before it starts. */
  files: FileSet<Buffer | string>;
  /** The names of the files to take from there once it has ended. */
  collect: string[];
}

/** With the NUL that ends each. TASK_SIZE in supervisor/control.h has room for them. */
const MOST_ARGUMENT_BYTES = 4096;
const MOST_FILES = 256;
const MOST_FILE_MIB = 32;
/** Names that start with a dot are the jail's. */
const PLAIN_PATH = /^[^./\0][^/\0]*(\/[^./\0][^/\0]*)*$/;
const LONGEST_PATH_BYTES = 240;

export function withStdin(stdin: Buffer | string = ''): Invocation {
  return { args: [], stdin, files: {}, collect: [] };
}

export function totalBytes(files: FileSet<Buffer | string>): number {
  return Object.values(files).reduce((sum, content) => sum + Buffer.byteLength(content), 0);
}

/** Why a jail could not be given it, if so. That is never the program's fault. */
export function invocationProblem({ args, files, collect }: Invocation): string | undefined {
  const bytes = args.reduce((sum, argument) => sum + Buffer.byteLength(argument) + 1, 0);
  if (bytes > MOST_ARGUMENT_BYTES || args.some((argument) => argument.includes('\0'))) {
    return `arguments may take ${MOST_ARGUMENT_BYTES} bytes in all, and hold no NUL.`;
  }
  const given = Object.keys(files);
  if (Math.max(given.length, collect.length) > MOST_FILES) {
    return `at most ${MOST_FILES} files can be given to a program, or collected.`;
  }
  if (totalBytes(files) > MOST_FILE_MIB * 1024 * 1024) {
    return `the files that a program is given may take ${MOST_FILE_MIB} MiB in all.`;
  }
  const odd =
    [...given, ...collect].find(
      (path) =>
        !PLAIN_PATH.test(path) ||
        Buffer.byteLength(path) > LONGEST_PATH_BYTES ||
        given.some((other) => other.startsWith(`${path}/`)),
    ) ??
    // A program could make a link of the folder.
    collect.find((path) => path.includes('/'));
  return odd === undefined ? undefined : `${JSON.stringify(odd)} is not a plain name for a file.`;
}
