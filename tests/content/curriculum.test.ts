import { expect, test } from 'vitest';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { loadCatalog } from '../../grader/catalog/folders.ts';
import { SCAFFOLDS } from '../../grader/catalog/scaffold.ts';
import { verify } from '../../grader/grading/verify.ts';
import { useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();
const { exercises, problems } = await loadCatalog();

test('all 60 exercises load, and some order meets every prerequisite', () => {
  const done = new Set<string>();
  for (let round = 0; round < exercises.length; round += 1) {
    const ready = exercises.filter(({ manifest }) =>
      manifest.prerequisites.every((slug) => done.has(slug)),
    );
    ready.forEach(({ slug }) => done.add(slug));
  }
  expect([problems, exercises.length, done.size]).toEqual([[], 60, 60]);
});

test.each(exercises)('$slug is complete', ({ files, manifest, statement, starter, solution }) => {
  const paths = Object.keys(files);
  expect(statement).toContain('## Example');
  for (const answer of [starter, solution]) {
    expect(Object.values(answer ?? {})).toEqual(
      Object.keys(starter).map(() => expect.stringMatching(/\S/)),
    );
  }
  expect(manifest.hints).toHaveLength(3);
  expect(manifest.concepts).not.toEqual([]);
  expect(paths.filter((path) => path.startsWith('mistakes/')).length).toBeGreaterThanOrEqual(3);
  expect(files['driver.c'] ?? paths.join()).toMatch(/HIDDEN_CASE|cases\/hidden/);
});

test('verify names each file that is not as it should be', async () => {
  const files = SCAFFOLDS.function;
  const [solution, faulty] = [files['solution.c'], files['mistakes/one-too-far.c']];
  const broken = parseExercise('sample', {
    ...files,
    'solution.c': solution.replace('int total', 'int spare, total'),
    'starter.c': solution,
    'mistakes/a.c': `// FAILS: three values\n${solution}`,
    'mistakes/b.c': faulty.replace('off-by-one', 'leak'),
    'mistakes/c.c': faulty.replace('off-by-one', 'of-by-one'),
    'mistakes/d.c': faulty.replace('MISTAKE: off-by-one', 'FAILS: many values'),
    'mistakes/e.c': faulty.replace('MISTAKE', ''),
  });
  expect((await verify(sandbox.pool(), broken)).map(({ message }) => message)).toEqual([
    'sample/solution.c: it gets a diagnosis: unused-variable on line 5.',
    'sample/starter.c: it already passes.',
    'sample/mistakes/a.c: it passes.',
    'sample/mistakes/b.c: it is marked leak on line 6, but gets off-by-one on line 6.',
    'sample/mistakes/c.c: there is no misconception "of-by-one".',
    'sample/mistakes/d.c: it does not fail a visible case called "many values".',
    'sample/mistakes/e.c: it needs a "// MISTAKE: id" or "// FAILS: case" comment.',
  ]);
});
