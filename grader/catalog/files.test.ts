import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { AWKWARD_WORDS, damaged, unstorable, withOneFault } from '../../tests/support/damage.ts';
import { ExerciseError } from './exercise-error.ts';
import { parseExercise } from './exercise.ts';
import { exerciseFromTexts } from './files.ts';
import { markOf } from './mistakes.ts';

const MANIFEST = {
  title: 'Echo',
  kind: 'program',
  concepts: ['arrays'],
  hints: ['Read it first.'],
  tolerance: 0.5,
  limits: { cpuSeconds: 1, memoryMiB: 64 },
  bannedCalls: ['gets'],
  cases: { first: { weight: 2, note: 'The example.' } },
};
const CASE = { 'cases/first.in': 'a\n', 'cases/first.out': 'a\n' };
const YAML_WORDS = [
  '&a ',
  '*a',
  '&a [*a]',
  '!!binary ',
  '!!set ',
  '<<: ',
  '? ',
  '---\n',
  '"\\0"',
  '.inf',
];

const read = async (files: Record<string, string>) => exerciseFromTexts('echo', files);
const withManifest = (text: string) => ({ ...CASE, 'exercise.yaml': text });

test('cases come back under any name, with their weights, and the visible ones first', async () => {
  const name = fc.oneof(
    fc.stringMatching(/^[a-z\d][\w .é-]*$/),
    fc.constantFrom('constructor', 'toString', 'hidden', 'a.in', '007'),
  );
  const one = fc.record({
    name,
    hidden: fc.boolean(),
    weight: fc.integer({ min: 1, max: 100 }),
    stdin: fc.string(),
    stdout: fc.string(),
  });
  const cases = fc.uniqueArray(one, { minLength: 1, selector: (given) => given.name });
  await fc.assert(
    fc.asyncProperty(cases, async (given) => {
      const weights = Object.fromEntries(given.map((each) => [each.name, { weight: each.weight }]));
      const files = given.flatMap((each) => {
        const stem = `cases/${each.hidden ? 'hidden/' : ''}${each.name}`;
        return [
          [`${stem}.in`, each.stdin],
          [`${stem}.out`, each.stdout],
        ];
      });
      files.push(['exercise.yaml', stringify({ ...MANIFEST, cases: weights })]);
      const exercise = await read(Object.fromEntries(files));
      const found = exercise.kind === 'program' ? exercise.cases : [];
      const asGiven = found.map((each) => ({
        name: each.name,
        hidden: each.hidden,
        weight: each.weight,
        stdin: each.invocation.stdin.toString(),
        stdout: each.stdout,
      }));
      expect(new Set(asGiven)).toEqual(new Set(given.map((each) => ({ ...each }))));
      expect(found.map(({ hidden }) => hidden).join()).not.toContain('true,false');
      expect((await read(Object.fromEntries(files.toReversed()))).version).toBe(exercise.version);
    }),
  );
});

test('a spoilt exercise can be stored, or is refused in a few words that name a file', async () => {
  const oddlyNamed = fc.constantFrom(...AWKWARD_WORDS).map((word) => ({
    ...withManifest(stringify(MANIFEST)),
    [`cases/${word}.in`]: '',
    [`cases/${word}.out`]: '',
  }));
  const files = fc.oneof(
    damaged(stringify(MANIFEST), YAML_WORDS).map(withManifest),
    withOneFault(MANIFEST, 0).map((manifest) => withManifest(JSON.stringify(manifest) ?? '')),
    oddlyNamed,
  );
  const outcomes = new Set<boolean>();
  await fc.assert(
    fc.asyncProperty(files, async (given) => {
      const result = await read(given).catch((error) => error);
      outcomes.add(result instanceof Error);
      expect(result).toSatisfy(() =>
        result instanceof ExerciseError
          ? /^echo\/(exercise\.yaml|cases)[^]{10,5000}$/.test(result.message)
          : result.kind === 'program',
      );
      expect(unstorable(result instanceof Error ? result.message : result)).toEqual([]);
    }),
  );
  expect(outcomes).toEqual(new Set([true, false]));
});

test('an exercise.yaml that would take long to read is refused for its size', async () => {
  await expect(read(withManifest('['.repeat(65_537)))).rejects.toThrow('larger than 64 KiB');
});

test('thousands of problems do not make a message of megabytes', async () => {
  const error = await read(withManifest(`hints: [${'[],'.repeat(2000)}]`)).catch(
    (thrown) => thrown,
  );
  expect(error.message).toMatch(/^echo\/exercise\.yaml: title: .{1,4000}more characters\)$/);
});

test("a mistake's first mark is found on its line", () => {
  const lines = fc.array(fc.string({ unit: 'grapheme' }));
  const id = fc.stringMatching(/^[a-z]+(-[a-z]+)*$/);
  fc.assert(
    fc.property(lines, id, (before, marked) => {
      const source = (word: string) =>
        [...before, `free(p); // ${word}: ${marked} `, '// MISTAKE: later'].join('\n');
      expect(markOf(source('MISTAKE'))).toEqual({ misconception: marked, line: before.length + 1 });
      expect(markOf(source('FAILS'))).toEqual({ fails: marked });
      expect(markOf(before.join('\n'))).toBeUndefined();
    }),
  );
});

test.each([
  ['title:\nkind: program', 'title: is required'],
  ['kind: program', 'title: is required'],
  ['title: Sample\nkind:\u00a0program', 'Line 2 has a no-break or wide space'],
  ['title: Sample\nkind: program\nlimits:\n\u00a0 cpuSeconds: 1', 'Line 4 has a no-break'],
])('the manifest %j is refused with its cause', (manifest, cause) => {
  expect(() => parseExercise('sample', { 'exercise.yaml': manifest })).toThrow(cause);
});

test('what YAML would read as a number or a truth value is text, as typed, where text is wanted', async () => {
  const { manifest } = await read({
    'exercise.yaml':
      'title: 3.10\nkind: program\nconcepts: [101]\nhints: [true, 007]\ndifficulty: 2\ncases: { 1: { note: 42 } }',
    'cases/1.in': '',
    'cases/1.out': '',
  });
  expect(manifest).toMatchObject({
    title: '3.10',
    concepts: ['101'],
    hints: ['true', '007'],
    difficulty: 2,
    cases: { 1: { note: '42' } },
  });
});

test.each([
  ['hints: Add.', 'hints: must be a list'],
  ['hints:\n  - Think: add.', 'hints.0: must be text. Put it in quotes'],
  ['difficulty: easy', 'difficulty: must be a number'],
  ['limits: 5', 'limits: must be a group of `name: value` lines'],
])('%j is refused in plain words', async (line, words) => {
  await expect(read(withManifest(`title: A\nkind: program\n${line}`))).rejects.toThrow(words);
});
