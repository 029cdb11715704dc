import { expect, test } from 'vitest';
import { loadCatalog } from '../../grader/catalog/folders.ts';
import { verify } from '../../grader/grading/verify.ts';
import { useSandbox } from '../support/sandbox.ts';

/** Verifies every second built-in exercise, so that two files can share the work. */
export async function verifyHalf(half: 0 | 1): Promise<void> {
  const sandbox = useSandbox();
  const { exercises } = await loadCatalog();
  test.each(exercises.filter((_, index) => index % 2 === half))(
    '$slug verifies',
    async (exercise) => {
      const problems = await verify(sandbox.pool(), exercise, { heedsAdvice: true });
      expect(problems.map(({ message }) => message)).toEqual([]);
    },
  );
}
