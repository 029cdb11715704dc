// A program can write to its checker's stream, and its source can make gcc say anything.
// So what the real tools print is spoilt here, and taken all the way to diagnoses.
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { runProgram } from '../../grader/grading/grade.ts';
import { diagnose } from '../../grader/tutor/diagnose.ts';
import { diagnosisSchema } from '../../grader/tutor/diagnosis.ts';
import { FINDING_KINDS, locateIn, type Finding } from '../../sandbox/finding.ts';
import type { JobResult } from '../../sandbox/protocol/job.ts';
import { connect } from '../../sandbox/protocol/supervisor.ts';
import { sharing } from '../../sandbox/run/pool.ts';
import { parseGcc } from '../../sandbox/toolchain/gcc.ts';
import { parseLinker } from '../../sandbox/toolchain/linker.ts';
import { parseSymbols, reachableImports } from '../../sandbox/toolchain/objdump.ts';
import { parseSanitizers } from '../../sandbox/toolchain/sanitizers.ts';
import { parseValgrind } from '../../sandbox/toolchain/valgrind.ts';
import { damaged, unstorable } from '../support/damage.ts';
import { engineNamed } from '../support/sandbox.ts';
import { takeTutorFailures } from '../support/tutor-failures.ts';

const PROGRAMS = [
  'int *p = malloc(12);\np[3] = 1;\nfree(p);\nreturn *p;',
  'int *p = malloc(8);\nfree(p);\nfree(p);\nabort();',
  'int row[2] = {0};\nint *p = row;\nreturn p[2];',
  'int *p = NULL;\nreturn *p;',
  'int *p = 7;\nfree(*p);\nint total = count\nreturn total;',
  'int missing(void);\nreturn missing();',
].map((body) => `#include <stdlib.h>\nint main(void) {\n${body}\n}\n`);

const printed: { source: string; text: string }[] = [];

beforeAll(async () => {
  const jail = await connect(await engineNamed('local'));
  for (const source of PROGRAMS) {
    const keep = (...results: JobResult[]) => {
      const streams = results.flatMap(({ stdout, stderr, checker }) => [stdout, stderr, checker]);
      printed.push(...streams.map((bytes) => ({ source, text: bytes.toString() })));
    };
    const listening = sharing({
      ...jail,
      async run(job) {
        const result = await jail.run(job);
        keep(result);
        return result;
      },
      async runTogether(group) {
        const results = await jail.runTogether(group);
        keep(...(results ?? []));
        return results;
      },
    });
    await runProgram(listening, loneSource(Buffer.from(source)));
  }
  await jail.destroy();
});

/** The real outputs that hold a mark, spoilt. */
function spoiltOutput(mark: RegExp) {
  const outputs = printed.filter(({ text }) => mark.test(text));
  return fc.oneof(
    ...outputs.map(({ source, text }) =>
      damaged(text, ['&#0;', '&#xD800;', '<a>', '</stack>', '\\U000fffff']).map((output) => ({
        source,
        output,
      })),
    ),
  );
}

function placesOf({ place, origin, stack = [], block }: Finding) {
  return [place, origin, block?.allocatedAt, block?.freedAt, ...stack].filter((one) => !!one);
}

function numbersOf({ access, block }: Finding) {
  return [access?.bytes, block?.bytes, block?.offset].filter((one) => one !== undefined);
}

test.each([
  { tool: 'gcc', parse: parseGcc, mark: /\.c:\d+:\d+: (error|warning)/, runs: false },
  { tool: 'ld', parse: parseLinker, mark: /undefined reference/, runs: false },
  { tool: 'ASan', parse: parseSanitizers, mark: /ERROR: AddressSanitizer/, runs: true },
  { tool: 'UBSan', parse: parseSanitizers, mark: /runtime error/, runs: true },
  { tool: 'valgrind', parse: parseValgrind, mark: /<error>/, runs: true },
])("$tool's output, spoilt, gives diagnoses that fit the source and can be stored", async (one) => {
  const placed: boolean[] = [];
  await fc.assert(
    fc.asyncProperty(spoiltOutput(one.mark), async ({ source, output }) => {
      const sources = { 'submission.c': source };
      const lines = source.split('\n').map((_, index) => index + 1);
      const findings = one.parse(output, locateIn(sources));
      expect(FINDING_KINDS).toEqual(expect.arrayContaining(findings.map(({ kind }) => kind)));
      expect(lines).toEqual(
        expect.arrayContaining(findings.flatMap(placesOf).map((at) => at.line)),
      );
      expect(findings.flatMap(numbersOf).filter((number) => !Number.isInteger(number))).toEqual([]);

      const symptoms = findings.map((finding) => ({
        finding,
        case: { name: '1', hidden: false },
      }));
      const diagnoses = await diagnose({
        sources,
        messages: one.runs ? [] : findings,
        symptoms: one.runs ? symptoms : [],
        wrongAnswer: false,
        failed: true,
      });
      expect(diagnosisSchema.array().parse(diagnoses)).toEqual(diagnoses);
      expect(unstorable(diagnoses)).toEqual([]);
      expect(diagnoses.length > 0 || findings.length === 0).toBe(true);
      expect([null, ...lines]).toEqual(expect.arrayContaining(diagnoses.map(({ line }) => line)));
      expect(takeTutorFailures()).toEqual([]);
      placed.push(findings.some(({ place }) => place));
    }),
  );
  // Damage that left nothing to find would prove nothing.
  expect(placed.filter(Boolean).length).toBeGreaterThan(placed.length / 20);
});

test("objdump's listing, spoilt, names only imports that it holds, on lines of the source", () => {
  let reached = 0;
  fc.assert(
    fc.property(spoiltOutput(/SYMBOL TABLE/), ({ source, output }) => {
      const symbols = parseSymbols(output, locateIn({ 'submission.c': source }));
      for (const [name, place] of reachableImports(symbols, ['main'])) {
        expect(output).toContain(name);
        expect(source.split('\n')).toHaveProperty([(place?.line ?? 1) - 1]);
        reached += 1;
      }
    }),
  );
  expect(reached).toBeGreaterThan(50);
});
