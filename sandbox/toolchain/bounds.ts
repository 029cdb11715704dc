// A student's source decides how much gcc and ld print, and their program can write to a
// checker's stream. These bounds keep the time spent on any of it small.

/** Each stops a build, and a student is shown far fewer. */
export const MOST_ERRORS = 100;

/** Cuts the middle out of a long text, since a tool's own words are at its two ends. */
export function abridged(text: string, longest: number): string {
  if (text.length <= longest) {
    return text;
  }
  return `${text.slice(0, longest / 2)}…${text.slice(-longest / 2)}`.toWellFormed();
}

export function abridgedLines(output: string, longest: number): string[] {
  return output.split('\n').map((line) => abridged(line, longest));
}

/** No size or offset has more digits than 2^64, and a long enough number would read as Infinity. */
export function withoutAbsurdNumbers(text: string): string {
  return text.replaceAll(/[\d,]{40,}/g, '…');
}
