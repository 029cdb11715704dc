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
const MOST_FILES = 64;
/** No folders, since a program could make one a link. Names that start with a dot are the jail's. */
const PLAIN_NAME = /^[^./\0][^/\0]*$/;
const LONGEST_NAME_BYTES = 255;

export function withStdin(stdin: Buffer | string = ''): Invocation {
  return { args: [], stdin, files: {}, collect: [] };
}

export function usesFiles({ files, collect }: Invocation): boolean {
  return Object.keys(files).length > 0 || collect.length > 0;
}

/** Throws if a jail could not be given it. That is never the program's fault. */
export function checkInvocation({ args, files, collect }: Invocation): void {
  const bytes = args.reduce((sum, argument) => sum + Buffer.byteLength(argument) + 1, 0);
  if (bytes > MOST_ARGUMENT_BYTES || args.some((argument) => argument.includes('\0'))) {
    throw new Error(`Arguments may take ${MOST_ARGUMENT_BYTES} bytes in all, and hold no NUL.`);
  }
  for (const names of [Object.keys(files), collect]) {
    if (names.length > MOST_FILES) {
      throw new Error(`At most ${MOST_FILES} files can be given to a program, or collected.`);
    }
    const odd = names.find(
      (name) => !PLAIN_NAME.test(name) || Buffer.byteLength(name) > LONGEST_NAME_BYTES,
    );
    if (odd !== undefined) {
      throw new Error(`${JSON.stringify(odd)} is not a plain name for a file.`);
    }
  }
}
