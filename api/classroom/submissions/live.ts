// Results as they happen, whichever process grades them.
import { requireIn, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { isFinished } from '../core/values.ts';
import { findSubmissions, getSummary, type SubmissionSummary } from './submissions.ts';

/** A stream outlasts the check at its start, so the token is checked afresh before each event. */
export interface Listener {
  context: Context;
  renew(): Promise<Context>;
  /** Ends the stream. */
  signal: AbortSignal;
}

const MOST_STREAMS = 50;
const openStreams = new Map<string, number>();

function takePlace({ context, signal }: Listener): void {
  const { id } = context.actor;
  const open = openStreams.get(id) ?? 0;
  if (open >= MOST_STREAMS) {
    throw new Refusal('too-many', `You may have ${MOST_STREAMS} subscriptions open at once.`);
  }
  if (!signal.aborted) {
    openStreams.set(id, open + 1);
    signal.addEventListener('abort', () => {
      const left = (openStreams.get(id) ?? 1) - 1;
      return left === 0 ? openStreams.delete(id) : openStreams.set(id, left);
    });
  }
}

/** Yields the submission as it is, then at each change of status or place in the queue, until it is final. */
export async function followSubmission(
  listener: Listener,
  id: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  const { context, signal } = listener;
  await getSummary(context, id);
  takePlace(listener);

  async function* changes(): AsyncGenerator<SubmissionSummary> {
    let last: SubmissionSummary | undefined;
    for await (const _ of context.store.notifications.watch(id, signal)) {
      const submission = await getSummary(await listener.renew(), id);
      if (submission.status !== last?.status || submission.queuePosition !== last.queuePosition) {
        last = submission;
        yield submission;
      }
      if (isFinished(submission)) {
        return;
      }
    }
  }
  return changes();
}

/** Yields each submission to the course as it is finished. It ends if one might have been missed. */
export async function followCourse(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  await requireCourse(listener.context, courseId, "see other people's work");
  takePlace(listener);
  const ids = listener.context.store.notifications.follow(courseId, listener.signal);

  async function* results(): AsyncGenerator<SubmissionSummary> {
    for await (const id of ids) {
      const context = await listener.renew();
      requireIn(context, courseId, "see other people's work");
      yield* await findSubmissions(context, [id]);
    }
  }
  return results();
}
