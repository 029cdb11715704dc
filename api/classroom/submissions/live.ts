// Results as they happen, whichever process grades them.
import { requireIn, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { isFinished } from '../core/values.ts';
import { pinpointTopic } from './pinpoint-queue.ts';
import { getPinpoint, isUnderWay, type Pinpoint } from './pinpoints.ts';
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

/** Yields something about a submission as it is, then whenever its `gist` changes, until it is final. */
async function followChanges<Value>(
  listener: Listener,
  id: string,
  {
    read,
    gist,
    isFinal,
    lookAgainMs,
  }: {
    read: (context: Context, id: string) => Promise<Value>;
    gist: (value: Value) => string;
    isFinal: (value: Value) => boolean;
    lookAgainMs?: number;
  },
): Promise<AsyncGenerator<Value>> {
  const { context, signal } = listener;
  await getSummary(context, id);
  takePlace(listener);

  async function* changes(): AsyncGenerator<Value> {
    let last: string | undefined;
    for await (const _ of context.store.notifications.watch(id, signal, lookAgainMs)) {
      const value = await read(await listener.renew(), id);
      if (gist(value) !== last) {
        last = gist(value);
        yield value;
      }
      if (isFinal(value)) {
        return;
      }
    }
  }
  return changes();
}

export function followSubmission(
  listener: Listener,
  id: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  return followChanges(listener, id, {
    read: getSummary,
    gist: ({ status, queuePosition }) => `${status} ${queuePosition}`,
    isFinal: isFinished,
  });
}

export function followPinpoint(listener: Listener, id: string): Promise<AsyncGenerator<Pinpoint>> {
  return followChanges(listener, id, {
    read: getPinpoint,
    gist: ({ status }) => status,
    isFinal: (pinpoint) => !isUnderWay(pinpoint),
    // A whole class may follow deferred searches for as long as a deadline's rush lasts.
    lookAgainMs: 30_000,
  });
}

/** Yields each submission to the course that is announced under a topic. It ends if one might have been missed. */
async function followTopic(
  listener: Listener,
  courseId: string,
  topic: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  await requireCourse(listener.context, courseId, "see other people's work");
  takePlace(listener);
  const ids = listener.context.store.notifications.follow(topic, listener.signal);

  async function* results(): AsyncGenerator<SubmissionSummary> {
    for await (const id of ids) {
      const context = await listener.renew();
      requireIn(context, courseId, "see other people's work");
      yield* await findSubmissions(context, [id]);
    }
  }
  return results();
}

export function followCourse(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  return followTopic(listener, courseId, courseId);
}

export function followCoursePinpoints(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  return followTopic(listener, courseId, pinpointTopic(courseId));
}
