import type { FileSet } from '../../common/files.ts';
import { ExerciseError } from './exercise-error.ts';
import type { Manifest } from './manifest.ts';

/** A case of a program exercise. */
export interface CaseFile {
  name: string;
  hidden: boolean;
  weight: number;
  note: string | undefined;
  stdin: string;
  /** Missing when the model solution is to supply it. */
  stdout: string | undefined;
}

export const CASE_PATH = /^cases\/(hidden\/)?([^/]+)\.(in|out)$/;
const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** Visible cases first. A hidden case with a visible one's name is called `hidden/NAME`. */
export function readCaseFiles(slug: string, files: FileSet, manifest: Manifest): CaseFile[] {
  const cases: CaseFile[] = [];
  for (const path of Object.keys(files).toSorted(naturalOrder)) {
    const [, hiddenFolder = '', stem] = CASE_PATH.exec(path) ?? [];
    if (stem === undefined) {
      continue;
    }
    const stdin = files[`cases/${hiddenFolder}${stem}.in`];
    const stdout = files[`cases/${hiddenFolder}${stem}.out`];
    if (stdin === undefined) {
      throw new ExerciseError(
        slug,
        path,
        `there is no ${stem}.in beside it. An empty one will do.`,
      );
    }
    if (stdout === undefined && files['solution.c'] === undefined) {
      throw new ExerciseError(
        slug,
        path,
        `there is no ${stem}.out beside it, and no solution.c to work it out.`,
      );
    }
    if (path.endsWith('.in')) {
      const name = `cases/${stem}.in` in files ? `${hiddenFolder}${stem}` : stem;
      const { weight = 1, note } = manifest.cases[name] ?? {};
      cases.push({ name, hidden: hiddenFolder !== '', weight, note, stdin, stdout });
    }
  }

  if (cases.length === 0) {
    throw new ExerciseError(slug, 'cases', 'a program exercise needs at least one NAME.in here.');
  }
  const unknown = Object.keys(manifest.cases).find(
    (name) => !cases.some((one) => one.name === name),
  );
  if (unknown !== undefined) {
    throw new ExerciseError(slug, 'exercise.yaml', `cases.${unknown}: there is no ${unknown}.in.`);
  }
  return cases.toSorted((left, right) => Number(left.hidden) - Number(right.hidden));
}
