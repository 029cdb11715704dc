// Asking for the line behind a failure, and reading how the search stands.
import { z } from 'zod';
import { canBePinpointed } from '../../../grader/pinpoint/pinpoint.ts';
import { diagnosisSchema } from '../../../grader/tutor/diagnosis.ts';
import type { Pinpoint as PinpointRow } from '../../database/generated/client.ts';
import type { Context } from '../core/access.ts';
import { only } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { queuePinpoint } from './pinpoint-queue.ts';
import { reportFor } from './shown-reports.ts';
import { currentResults, getSummary, readerOf, type SubmissionSummary } from './submissions.ts';

const pinpointStatusSchema = z
  .enum(['unavailable', 'off', 'unasked', 'deferred', 'queued', 'running', 'graded', 'errored'])
  .meta({ id: 'PinpointStatus' });

export const pinpointSchema = z
  .object({
    status: pinpointStatusSchema.describe(
      '`unavailable`: it has no failed case. `off`: an instructor has turned it off. ' +
        '`deferred`: it runs when a worker is idle, or sooner if you ask. ' +
        '`graded`: the search is over. No grade changes.',
    ),
    isFound: z.boolean().describe('Whether the first diagnosis is what the search found.'),
    diagnoses: z.array(diagnosisSchema).describe("The report's, as they now stand."),
  })
  .meta({ id: 'Pinpoint' });

export type Pinpoint = z.infer<typeof pinpointSchema>;

export function isUnderWay({ status }: Pinpoint): boolean {
  return status === 'deferred' || status === 'queued' || status === 'running';
}

function statusOf(row: Pick<PinpointRow, 'status' | 'turn'> | null): Pinpoint['status'] {
  if (!row) {
    return 'unasked';
  }
  return row.status === 'queued' && row.turn === null ? 'deferred' : row.status;
}

export async function pinpointsOf(
  context: Context,
  submissions: SubmissionSummary[],
): Promise<Pinpoint[]> {
  const results = await currentResults(context, submissions);
  return submissions.map((submission, index) => {
    const result = results[index];
    const report = result && reportFor(readerOf(context, submission), result);
    const diagnoses = report?.diagnoses ?? [];
    if (submission.withheld.includes('pinpoint')) {
      return { status: 'off', isFound: false, diagnoses };
    }
    if (!report || !canBePinpointed(report)) {
      return { status: 'unavailable', isFound: false, diagnoses };
    }
    return { status: statusOf(result.pinpoint), isFound: !!result.pinpoint?.diagnoses, diagnoses };
  });
}

export function getPinpoint(context: Context, id: string, waitSeconds = 0): Promise<Pinpoint> {
  const read = async (): Promise<Pinpoint> =>
    only(await pinpointsOf(context, [await getSummary(context, id)]));
  return context.store.notifications.waitFor(id, waitSeconds, read, (one) => !isUnderWay(one));
}

function whyUnavailable({ status, verdict }: SubmissionSummary): string {
  if (verdict === 'passed') {
    return 'It passed every case, so there is no line to find.';
  }
  if (verdict === 'compile-error') {
    return 'It did not compile, so it cannot be searched. Its diagnoses say where to start.';
  }
  if (verdict === null) {
    return status === 'errored'
      ? 'It could not be graded, so it cannot be searched. Submit it again.'
      : 'It has not been graded yet.';
  }
  return 'None of its cases failed, so there is no line to find.';
}

/** The wait takes in any wait for the grade, so this can be called straight after submitting. */
export async function requestPinpoint(
  context: Context,
  id: string,
  waitSeconds: number,
): Promise<Pinpoint> {
  const startedAt = performance.now();
  const submission = await getSummary(context, id, waitSeconds);
  const { status } = only(await pinpointsOf(context, [submission]));
  const { resultId, courseId } = submission;
  if (status === 'unavailable' || resultId === null) {
    throw new Refusal('conflict', whyUnavailable(submission));
  }
  if (status === 'off') {
    throw new Refusal('forbidden', 'Your instructor has turned pinpointing off for this exercise.');
  }
  await queuePinpoint(context, { id, resultId, courseId });
  return getPinpoint(context, id, waitSeconds - (performance.now() - startedAt) / 1000);
}
