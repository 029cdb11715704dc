import { describe, expect, test } from 'vitest';
import { loadCatalog } from '../api/catalog/folders.ts';
import { useSandbox } from './support/sandbox.ts';

const sandbox = useSandbox();
const { exercises, problems } = await loadCatalog();

test('the built-in exercises load, and their prerequisites exist', () => {
  const slugs = exercises.map(({ slug }) => slug);
  expect(problems).toEqual([]);
  expect(slugs).toEqual(
    expect.arrayContaining(exercises.flatMap(({ manifest }) => manifest.prerequisites)),
  );
  expect(slugs).toEqual([
    'alloc-2d',
    'digit-map',
    'grid-perimeter',
    'growing-array',
    'shared-grid',
    'sort-doubles',
  ]);
});

describe.each(exercises)('$slug', ({ files, manifest, statement, starter, solution = '' }) => {
  const mistakes = Object.entries(files).filter(([path]) => path.startsWith('mistakes/'));
  let preparing: ReturnType<typeof sandbox.exercise> | undefined;
  const checker = () => (preparing ??= sandbox.exercise(files));

  test('is complete', async () => {
    const cases = (await checker()).prepared.key.variants[0] ?? [];
    expect(statement).toContain('## Example');
    expect(manifest.hints).toHaveLength(3);
    expect(manifest.concepts).not.toEqual([]);
    expect(mistakes.length).toBeGreaterThanOrEqual(3);
    expect(new Set(cases.map(({ hidden }) => hidden))).toEqual(new Set([false, true]));
  });

  test('the solution passes every variant with no diagnosis, and the starter fails', async () => {
    const check = await checker();
    for (let variant = 0; variant < manifest.variants; variant += 1) {
      expect(await check(solution, variant)).toMatchObject({
        verdict: 'passed',
        score: 1,
        diagnoses: [],
      });
    }
    expect((await check(starter)).verdict).toBe('failed');
  });

  test.each(mistakes)('%s fails a visible case, as it is marked', async (_, source) => {
    const report = await (await checker())(source);
    const failed = report.cases.filter(({ hidden, outcome }) => !hidden && outcome !== 'passed');
    const name = /\/\/ FAILS: (.*)/.exec(source)?.[1];
    expect(source).toMatch(/\/\/ (MISTAKE|FAILS): /);
    expect(report.verdict).toBe('failed');
    expect(failed).not.toEqual([]);
    const withNotes = failed.filter(({ note }) => note !== undefined).map((one) => one.name);
    expect(withNotes).toEqual(expect.arrayContaining(name === undefined ? [] : [name]));
  });
});
