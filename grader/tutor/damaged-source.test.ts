import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FINDING_KINDS, type Finding } from '../../sandbox/finding.ts';
import { damaged, runs, unstorable } from '../../tests/support/damage.ts';
import { takeTutorFailures } from '../../tests/support/tutor-failures.ts';
import { diagnose } from './diagnose.ts';
import { diagnosisSchema } from './diagnosis.ts';
import { misconceptions } from './misconceptions.ts';
import { understand } from './understand.ts';

const C_WORDS = [
  ['(', ')', '{', '}', '[', ']', '*', '&', ',', ';', '=', '->', '/*', '?', '[]', '()', '/ 0'],
  ['void', 'struct', 'typedef', 'sizeof', 'static', 'return', 'for (;;)', 'free', 'realloc'],
  ['\n#define p p p\n', '\n#define n(a) n(a)\n', '\n#if 0\n', '\n#line 9999\n', '\n#line 0\n'],
].flat();

const PROGRAMS = [...misconceptions().values()].flatMap(({ faulty }) => faulty);
const program = fc.noBias(fc.constantFrom(...PROGRAMS));

/** Any fault on any line, since a program can make its checker say anything. */
function faultIn(source: string): fc.Arbitrary<Finding> {
  const place = fc.record({
    file: fc.constant('main.c'),
    line: fc.noBias(fc.integer({ min: 1, max: source.split('\n').length })),
  });
  const block = fc.record(
    {
      bytes: fc.nat(64),
      offset: fc.integer({ min: -8, max: 80 }),
      allocatedAt: place,
      freedAt: place,
    },
    { requiredKeys: ['bytes', 'offset'] },
  );
  return fc.record(
    {
      tool: fc.constantFrom('asan', 'ubsan', 'valgrind'),
      kind: fc.constantFrom(...FINDING_KINDS.slice(FINDING_KINDS.indexOf('out-of-bounds'))),
      severity: fc.constant('error'),
      message: fc.string({ unit: 'binary' }),
      place,
      stack: fc.array(place, { maxLength: 3 }),
      origin: place,
      block,
      access: fc.record({ direction: fc.constantFrom('read', 'write'), bytes: fc.nat(16) }),
      afterFailedAllocation: fc.boolean(),
    },
    { requiredKeys: ['tool', 'kind', 'severity', 'message', 'place'] },
  );
}

test('no rule fails on a spoilt program, and every diagnosis fits it and can be stored', async () => {
  const named = new Set<string | null>();
  const attempt = program
    .chain((source) => damaged(source, C_WORDS))
    .chain((source) => fc.tuple(fc.constant(source), fc.array(faultIn(source), { maxLength: 8 })));
  await fc.assert(
    fc.asyncProperty(attempt, async ([source, faults]) => {
      const diagnoses = await diagnose({
        sources: { 'main.c': source },
        messages: [],
        symptoms: faults.map((finding) => ({ finding, case: { name: '1', hidden: false } })),
        wrongAnswer: true,
        failed: true,
      });
      expect(takeTutorFailures()).toEqual([]);
      expect(diagnosisSchema.array().parse(diagnoses)).toEqual(diagnoses);
      expect(unstorable(diagnoses)).toEqual([]);
      expect(JSON.stringify(diagnoses)).not.toContain('`undefined`');
      const lines = source.split('\n').map((_, index) => index + 1);
      expect([null, ...lines]).toEqual(expect.arrayContaining(diagnoses.map(({ line }) => line)));
      diagnoses.forEach(({ misconception }) => named.add(misconception));
    }),
  );
  expect(named.size).toBeGreaterThan(15);
});

test('a comment changes no token, whatever it holds', async () => {
  const comment = fc.string({ unit: 'grapheme' }).filter((text) => !/\*\/|\\/.test(text));
  const tokensIn = async (source: string) =>
    (await understand({ 'main.c': source }, {}, true)).tokens['main.c'].map(
      ({ text, line }) => `${line} ${text}`,
    );
  await fc.assert(
    fc.asyncProperty(program, comment, async (source, text) => {
      const commented = source.replaceAll(/;$/gm, () => `; /* ${text} */`);
      expect(await tokensIn(commented)).toEqual(await tokensIn(source));
    }),
    runs(0.15),
  );
});

test('a cause that #line puts past the end of the file has no line', async () => {
  const source = '#line 9999\nvoid fill(double *row) { memset(row, 1, 8 * sizeof *row); }\n';
  const attempt = { messages: [], symptoms: [], wrongAnswer: true, failed: true };
  expect(await diagnose({ ...attempt, sources: { 'main.c': source } })).toMatchObject([
    { misconception: 'memset-non-byte', line: null },
  ]);
});
