// How an explanation speaks of places in the student's code.
import { placeInWords } from '../../common/files.ts';
import type { Finding } from '../../sandbox/finding.ts';

/** Takes out the name of the file that the diagnosis itself is in. */
export function asReadIn(file: string | undefined, words: string): string {
  const [first = '', ...rest] = file === undefined ? [words] : words.split(` of ${file}`);
  return rest.reduce(
    (before, after) =>
      /line \d+$/i.test(before) ? before + after : `${before} of ${file}${after}`,
    first,
  );
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Who made a faulty access. */
export function actorOf({ place, callee, origin, stack }: Finding): string {
  // An unset value that only the test uses is placed where it came from.
  if (!place || (origin && stack?.length === 0)) {
    return 'the test';
  }
  return callee ? `the call on ${placeInWords(place)}` : placeInWords(place);
}

/** The same, to begin a sentence. */
export function accessOn(fault: Finding): string {
  return capitalised(actorOf(fault));
}
