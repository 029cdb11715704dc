import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import type { FileSet } from '../../common/files.ts';
import { readUnityFolder } from './unity-folder.ts';

function folderOf(exercises: Record<string, FileSet>): string {
  const root = mkdtempSync(join(tmpdir(), 'pointerlab-unity-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [folder, files] of Object.entries(exercises)) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, folder, path)), { recursive: true });
      writeFileSync(join(root, folder, path), text);
    }
  }
  return root;
}

const TESTS = `#include "test-framework/unity.h"
#include "twice.h"
static void test_two(void) { TEST_IGNORE(); TEST_ASSERT_EQUAL(4, twice(2)); }
static void test_forgotten(void) {}
int main(void) { UNITY_BEGIN(); RUN_TEST(test_two); return UNITY_END(); }
`;

const TWICE = {
  '.docs/instructions.md': '# Instructions\n\nDouble it.\n\n~~~~exercism/note\nAdd.\n~~~~\n',
  '.docs/hints.md': 'Add.',
  '.meta/config.json': '{"files":{"solution":["twice.c","twice.h"],"example":[".meta/example.c"]}}',
  '.meta/example.c': '#include "example.h"\nint twice(int n) { return 2 * n; }\n',
  '.meta/example.h': 'int twice(int n);\n',
  'twice.c': '#include "twice.h"\n',
  'twice.h': '',
  'limits_of.h': '#define MOST 9\n',
  'test_twice.c': TESTS,
  'test-framework/unity.h': 'the framework',
  makefile: 'LIBS = -lm\nCFLAGS = -std=c99 -Werror -DUNITY_SUPPORT_64 -DFAST\n',
};

test("an exercise in Exercism's layout keeps its tests, and says what was left out", () => {
  const [one, ...others] = readUnityFolder(folderOf({ 'exercises/practice/twice-over': TWICE }));
  expect(others).toEqual([]);
  const { 'exercise.yaml': manifest, ...files } = one?.files ?? {};
  expect(parse(String(manifest))).toEqual({
    title: 'Twice over',
    kind: 'unity',
    submit: ['twice.c', 'twice.h'],
    standard: 'c99',
    warnings: 'fail',
  });
  expect(files).toEqual({
    'statement.md': '# Twice over\n\n## Instructions\n\nDouble it.\n\n> Add.\n',
    'tests.c': TESTS,
    'solution/twice.c': '#include "twice.h"\nint twice(int n) { return 2 * n; }\n',
    'solution/twice.h': 'int twice(int n);\n',
    'starter/twice.c': '#include "twice.h"\n',
    'starter/twice.h': '',
    'provided/limits_of.h': '#define MOST 9\n',
  });
  expect(one?.notes).toEqual([
    'The tests that have a TEST_IGNORE now run and count.',
    'test_forgotten is no case, because main does not run it.',
    "The makefile's -DFAST could not be carried over.",
    'Left out: .docs/hints.md. If a test opens one, put it in files/.',
  ]);
});

test('with no example, the code beside the tests is the solution and students do not get it', () => {
  const files = {
    'src/twice.c': 'the answer',
    'src/twice.h': 'a header',
    'test/test_twice.c': TESTS,
  };
  expect(readUnityFolder(folderOf({ lab: files }))[0]?.files).toMatchObject({
    'solution/twice.c': 'the answer',
    'starter/twice.c': '',
    'starter/twice.h': 'a header',
  });
});

test('an exercise that cannot be carried over is named, and does not stop the others', () => {
  const root = folderOf({
    a: { ...TWICE, '.meta/config.json': '{' },
    b: { ...TWICE, 'test_twice.c': '#include "unity_fixture.h"\nTEST_GROUP(twice);' },
    c: TWICE,
  });
  symlinkSync(join(root, 'a/twice.c'), join(root, 'c/linked.c'));
  expect(readUnityFolder(root).map(({ files, notes }) => [Boolean(files), notes.at(-1)])).toEqual([
    [false, '.meta/config.json is not the JSON that Exercism writes.'],
    [false, "test_twice.c uses Unity's fixture extension, which is not supported."],
    [true, 'linked.c is a link, and was not followed.'],
  ]);
});

test('a folder with no tests is refused', () => {
  expect(() => readUnityFolder(folderOf({ lab: { 'a.c': '' } }))).toThrow(
    'no C file in this folder',
  );
});
