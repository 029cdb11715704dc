// Named files, and places in them.

/** The content of each file, by its name. */
export type FileSet<Content = string> = Record<string, Content>;

/** A line of the student's own code. */
export interface Place {
  file: string;
  line: number;
}

/** The name of a source that is handed in alone, whatever the student called it. */
export const LONE_SOURCE = 'submission.c';

export function loneSource<Content>(content: Content): FileSet<Content> {
  return { [LONE_SOURCE]: content };
}

export function mapFiles<From, To>(
  files: FileSet<From>,
  change: (content: From) => To,
): FileSet<To> {
  return Object.fromEntries(Object.entries(files).map(([name, one]) => [name, change(one)]));
}

export function sameFiles(left: FileSet, right: FileSet): boolean {
  const names = Object.keys({ ...left, ...right });
  return names.every((name) => left[name] === right[name]);
}

/** Where a diagnosis or a step is, if it is anywhere. */
export function placeFrom({
  file,
  line,
}: {
  file?: string | null | undefined;
  line?: number | null | undefined;
}): Place | undefined {
  return typeof file === 'string' && typeof line === 'number' ? { file, line } : undefined;
}

/** Such as "line 7", or where files have names of their own, "line 7 of list.c". */
export function placeInWords({ file, line }: Place): string {
  return file === LONE_SOURCE ? `line ${line}` : `line ${line} of ${file}`;
}

export function textAt(files: FileSet, place: Place | undefined): string | undefined {
  return place && files[place.file]?.split('\n')[place.line - 1];
}

/** Gives this file to something that has a line and no file. */
export function inFile<Lined extends { file?: string | undefined; line: number | null }>(
  file: string,
  lined: Lined,
): Lined {
  return lined.line === null ? lined : { ...lined, file: lined.file ?? file };
}

export function headersIn(files: FileSet): FileSet {
  return Object.fromEntries(Object.entries(files).filter(([name]) => name.endsWith('.h')));
}
