// A program exercise's cases, which are spread over its files and its exercise.yaml.
import type { FileSet } from '../../../common/files.ts';
import { moved, naturalOrder } from './folder.ts';
import { manifestOf, withCaseSettings, type CaseSettings } from './manifest.ts';

const CASE_PATH =
  /^cases\/(hidden\/)?([^/]+)(\.(?:in|out|test\.c)(?:\.base64)?|\.(?:files|expected)\/.+)$/;

export interface CaseName {
  name: string;
  isHidden: boolean;
}

export interface ProgramCase extends CaseName {
  paths: string[];
  settings: CaseSettings;
}

/** What the paths of its files begin with. */
export function stemOf({ name, isHidden }: CaseName): string {
  return `cases/${isHidden ? 'hidden/' : ''}${name}`;
}

/** By name, so that hiding one does not move it. */
export function casesOf(files: FileSet): ProgramCase[] {
  const listed = new Map(Object.entries(manifestOf(files)?.cases ?? {}));
  const found = new Map<string, ProgramCase>();
  function caseAt(place: CaseName): ProgramCase {
    const settings = listed.get(place.name) ?? {};
    const one = found.get(stemOf(place)) ?? { ...place, paths: [], settings };
    found.set(stemOf(place), one);
    return one;
  }
  for (const path of Object.keys(files)) {
    const [, hiddenFolder, name] = CASE_PATH.exec(path) ?? [];
    if (name !== undefined) {
      caseAt({ name, isHidden: hiddenFolder !== undefined }).paths.push(path);
    }
  }
  for (const name of listed.keys()) {
    if (!found.has(stemOf({ name, isHidden: true }))) {
      caseAt({ name, isHidden: false });
    }
  }
  return [...found.values()].toSorted((left, right) => naturalOrder(left.name, right.name));
}

export function caseNameProblem(files: FileSet, name: string): string | undefined {
  if (!/^[^./\\][^/\\]*$/.test(name)) {
    return 'A name has no slash, and does not start with a dot.';
  }
  const isTaken = casesOf(files).some((one) => one.name.toLowerCase() === name.toLowerCase());
  return isTaken ? `There is already a case called ${name}.` : undefined;
}

/** Renames it, or hides or shows it, with all its files and settings. Undefined deletes it. */
export function withCaseMoved(files: FileSet, one: ProgramCase, to: CaseName | undefined): FileSet {
  const rest = moved(files, (path) =>
    one.paths.includes(path) ? to && stemOf(to) + path.slice(stemOf(one).length) : path,
  );
  const unlisted = to?.name === one.name ? rest : withCaseSettings(rest, one.name, {});
  if (!to) {
    return unlisted;
  }
  // Only a file says that a case is hidden.
  const kept = one.paths.length === 0 ? { ...unlisted, [`${stemOf(to)}.in`]: '' } : unlisted;
  return to.name === one.name ? kept : withCaseSettings(kept, to.name, one.settings);
}
