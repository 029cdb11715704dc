import { finishPinpoint } from '../../api/classroom/submissions/pinpoint-results.ts';
import type { Diagnosis } from '../../grader/tutor/diagnosis.ts';
import type { TestApp } from './app.ts';
import { ok } from './course.ts';

/** An answer to `twice` that one small change mends, on line 2. */
export const SLIP = 'int twice(int value) {\n  return 2 + value;\n}\n';

export const FOUND = {
  misconception: 'off-by-one',
  kind: null,
  severity: 'error',
  file: 'submission.c',
  line: 1,
  title: 'found-marker',
  explanation: 'Sample',
  evidence: [],
  cases: [],
  proven: true,
  mend: [{ file: 'submission.c', line: 1, text: 'mend-marker' }],
} satisfies Diagnosis;

/** Asks for a search, and returns a function that stores its outcome as a worker would. */
export async function beginSearch(service: TestApp, submissionId: string) {
  await ok(service.admin.post(`/v1/submissions/${submissionId}/pinpoint?wait=0`));
  const { resultId } = await service.store.prisma.submission.findUniqueOrThrow({
    where: { id: submissionId },
  });
  return (diagnoses: Diagnosis[] = [FOUND]) =>
    finishPinpoint(service.store, { submissionId, resultId: resultId ?? '' }, diagnoses);
}
