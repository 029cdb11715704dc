// An answer is built in one folder, under the exercise's names. Its #include lines must follow.
import { isCalled, nameOf, UnusableAnswer } from './answer-paths.ts';

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*")([^"\n]{1,200})"/gm;

interface Surroundings {
  /** The files that it will be built beside. */
  names: readonly string[];
  /** The source files that were sent with it. */
  paths: readonly string[];
}

/**
 * Makes "List.h" and "../include/list.h" read "list.h". It refuses a file that needs one that was
 * sent but is not taken, which would otherwise cost an attempt.
 */
export function withPlainIncludes(
  name: string,
  text: string,
  { names, paths }: Surroundings,
): string {
  const sent = paths.map((path) => `/${path.toLowerCase()}`);
  return text.replaceAll(INCLUDE, (line, start: string, written: string) => {
    const included = written.replaceAll('\\', '/').replace(/^(\.\.?\/)+/, '');
    const wasSent = sent.some((path) => path.endsWith(`/${included.toLowerCase()}`));
    const taken = names.includes(included)
      ? included
      : names.find((one) => isCalled(included, one));
    if (taken === undefined && wasSent) {
      throw new UnusableAnswer(
        `${name} includes ${written}, which is not one of the files to hand in.`,
      );
    }
    const isOurs = taken !== undefined && (wasSent || included === nameOf(included));
    return isOurs ? `${start}${taken}"` : line;
  });
}
