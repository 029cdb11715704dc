// Lays out a program exercise as the files of its folder.
import { stringify } from 'yaml';
import type { z } from 'zod';
import type { FileSet } from '../../common/files.ts';
import type { Comparison, manifestSchema } from '../catalog/manifest.ts';
import { MANIFEST } from '../catalog/read-manifest.ts';
import { freeName } from './names.ts';

export type Rules = Omit<z.input<typeof manifestSchema>, 'title' | 'kind' | 'cases'>;

export interface ImportedCase {
  name: string;
  hidden: boolean;
  /** What goes in each of its files, by the file's ending. */
  files: { in: string; out: string; 'test.c'?: string };
  settings: {
    weight?: number | undefined;
    note?: string | undefined;
    args?: string[] | undefined;
    exitStatus?: number | undefined;
    compare?: Comparison | undefined;
  };
}

/** For a test that was worth nothing. A weight must be above 0. */
export const LEAST_WEIGHT = 0.000001;

const LONGEST_TITLE = 200;

/** Cases are numbered, which keeps their order and tells apart two of one name. */
export function programFiles(title: string, rules: Rules, cases: ImportedCase[]): FileSet {
  const files: FileSet = {};
  const listed: Record<string, ImportedCase['settings']> = {};
  for (const [index, one] of cases.entries()) {
    const words = freeName(one.name, '', () => false);
    const name = words === '' ? `test-${index + 1}` : `test-${index + 1}-${words}`;
    for (const [ending, text] of Object.entries(one.files)) {
      files[`cases/${one.hidden ? 'hidden/' : ''}${name}.${ending}`] = text;
    }
    if (Object.values(one.settings).some((value) => value !== undefined)) {
      listed[name] = one.settings;
    }
  }
  const manifest = {
    title: title.slice(0, LONGEST_TITLE).toWellFormed(),
    kind: 'program',
    ...rules,
    ...(Object.keys(listed).length > 0 && { cases: listed }),
  };
  return { [MANIFEST]: stringify(manifest, { aliasDuplicateObjects: false }), ...files };
}

/** As in "Test 2" or "Tests 1, 3, 4": those that a note is about, if there are any. */
export function testsWhere<Test>(
  tests: Test[],
  holds: (test: Test) => boolean,
): string | undefined {
  const numbers = tests.flatMap((test, index) => (holds(test) ? index + 1 : []));
  return numbers.length === 0
    ? undefined
    : `${numbers.length === 1 ? 'Test' : 'Tests'} ${numbers.join(', ')}`;
}

export function endingInNewline(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}
