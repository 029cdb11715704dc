// Results and changes as they happen, whichever process makes them.
import { z } from 'zod';
import { requireIn, type Context } from '../core/access.ts';
import { changesTopic, courseworkTopic } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { isFinished, timeSchema } from '../core/values.ts';
import { ownViewOf, type OwnView } from '../gradebook/own-view.ts';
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

export const courseChangeSchema = z
  .object({ courseId: z.uuid(), at: timeSchema })
  .meta({ id: 'CourseChange', description: 'A sign that the course is worth reading again.' });

/** For what is not announced to them, such as a classmate's extension of an exam being taken back. */
const LONGEST_UNWATCHED_MS = 5 * 60_000;
/** The closing time itself is still open, so a look comes just after it. */
const JUST_AFTER_MS = 50;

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
    lookAgainMs?: () => number;
  },
): Promise<AsyncGenerator<Value>> {
  const { context, signal } = listener;
  await getSummary(context, id);
  takePlace(listener);

  async function* changes(): AsyncGenerator<Value> {
    let last: string | undefined;
    for await (const _ of context.store.notifications.watch(id, signal, { lookAgainMs })) {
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
    lookAgainMs: () => 30_000,
  });
}

/** Yields what `eventsFor` makes of each message under a topic. It ends if one might have been missed. */
async function followTopic<Event>(
  listener: Listener,
  { courseId, topic, opening = [] }: { courseId: string; topic: string; opening?: Event[] },
  eventsFor: (context: Context, message: string) => Promise<Event[]> | Event[],
): Promise<AsyncGenerator<Event>> {
  await requireCourse(listener.context, courseId, "see other people's work");
  takePlace(listener);
  const messages = listener.context.store.notifications.follow(topic, listener.signal);

  async function* events(): AsyncGenerator<Event> {
    yield* opening;
    for await (const message of messages) {
      const context = await listener.renew();
      requireIn(context, courseId, "see other people's work");
      yield* await eventsFor(context, message);
    }
  }
  return events();
}

function submissionNamed(context: Context, id: string): Promise<SubmissionSummary[]> {
  return findSubmissions(context, [id]);
}

export function followCourse(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  return followTopic(listener, { courseId, topic: courseId }, submissionNamed);
}

export function followCoursePinpoints(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<SubmissionSummary>> {
  return followTopic(listener, { courseId, topic: pinpointTopic(courseId) }, submissionNamed);
}

/** The first event comes at once, so that a client which reads at each one misses nothing. */
export function followCourseChanges(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<z.infer<typeof courseChangeSchema>>> {
  const now = (): z.infer<typeof courseChangeSchema>[] => [
    { courseId, at: listener.context.store.clock.now().toISOString() },
  ];
  return followTopic(listener, { courseId, topic: changesTopic(courseId), opening: now() }, now);
}

/** A deadline wakes a whole class at once, and their looks must leave the database to submissions. */
const LOOKS_AT_ONCE = 3;
const lanes: Promise<unknown>[] = [];

function lookInTurn(listener: Listener, courseId: string): Promise<OwnView> {
  const ahead = lanes.length < LOOKS_AT_ONCE ? undefined : lanes.shift();
  const look = Promise.resolve(ahead).then(async () => ownViewOf(await listener.renew(), courseId));
  lanes.push(Promise.allSettled([look]));
  return look;
}

/** Yields at once, and then only when what the listener can read of their own coursework has changed. */
export async function followMyCoursework(
  listener: Listener,
  courseId: string,
): Promise<AsyncGenerator<z.infer<typeof courseChangeSchema>>> {
  const { store, actor } = listener.context;
  await requireCourse(listener.context, courseId, 'see the course');
  takePlace(listener);

  async function* changes(): AsyncGenerator<z.infer<typeof courseChangeSchema>> {
    let last: OwnView | undefined;
    const looks = store.notifications.watch(courseworkTopic(courseId), listener.signal, {
      concerns: (userId) => userId === '' || userId === actor.id,
      lookAgainMs() {
        const leftMs = (last?.goodUntilMs ?? 0) - store.clock.now().getTime();
        return Math.min(Math.max(0, leftMs) + JUST_AFTER_MS, LONGEST_UNWATCHED_MS);
      },
    });
    for await (const _ of looks) {
      if (listener.signal.aborted) {
        return;
      }
      const before = last;
      last = await lookInTurn(listener, courseId);
      if (last.gist !== before?.gist) {
        yield { courseId, at: store.clock.now().toISOString() };
      }
    }
  }
  return changes();
}
