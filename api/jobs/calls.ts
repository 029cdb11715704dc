// The jobs that call other servers, and need no sandbox. pg-boss's own workers are a fixed number
// of slots, which one server that hangs would fill. Calls mostly wait, so here many run at once,
// but only a few to any one server.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'pg-boss';
import type { Logger } from 'pino';
import {
  GRADE_CHECK_QUEUE,
  HEARTBEAT_SECONDS,
  MAIL_QUEUE,
  PASSBACK_QUEUE,
  ROSTER_QUEUE,
  WEBHOOK_QUEUE,
  type CallOf,
} from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';
import type { MailSettings } from '../outbound/mail.ts';
import { checkGrades } from './grade-check.ts';
import { mailLinks } from './link-mailer.ts';
import type { WorkerMetrics } from './metrics/worker.ts';
import { passBack } from './passback.ts';
import { syncRoster } from './roster-sync.ts';
import { sendDelivery } from './webhook-sender.ts';

export interface Caller {
  /** A call that outlasts the grace period is taken up again when its heartbeat stops. */
  stop(graceMs: number): Promise<void>;
}

interface Options {
  outbound: OutboundPolicy;
  /** Without it, mail is left to other workers. */
  mail?: MailSettings | undefined;
  log: Logger;
  metrics: WorkerMetrics;
}

const CALLS_AT_ONCE = 128;
export const CALLS_TO_ONE_SERVER = 4;
const POLL_MS = 250;
/** A fetch passes over the whole backlog of a server that hangs. One that took long is made less often. */
const REST_PER_FETCH_TIME = 10;
const LONGEST_REST_MS = 5000;

function dispatch<Queue extends keyof CallOf>(
  { boss }: Store,
  queue: Queue,
  send: (call: CallOf[Queue]) => Promise<void>,
  { log, metrics }: Options,
): Caller {
  const underWay = new Map<Job<CallOf[Queue]>, Promise<void>>();
  const stopping = new AbortController();
  let nudge = new AbortController();
  const complain = (error: unknown): void => log.error({ err: error, queue }, 'a call failed');

  async function carryOut(job: Job<CallOf[Queue]>): Promise<void> {
    const stopTimer = metrics.callSeconds.startTimer({ queue });
    try {
      await send(job.data);
      stopTimer();
      await boss.complete(queue, job);
    } catch (error) {
      complain(error);
      await boss.fail(queue, job).catch(complain);
    }
    underWay.delete(job);
    nudge.abort();
  }

  async function startNext(): Promise<boolean> {
    const byServer = Map.groupBy(underWay.keys(), ({ data }) => data.to);
    const ignoreGroups = [...byServer].flatMap(([to, calls]) =>
      calls.length >= CALLS_TO_ONE_SERVER ? to : [],
    );
    const [job] = await boss.fetch<CallOf[Queue]>(queue, { ignoreGroups });
    if (job) {
      underWay.set(job, carryOut(job));
    }
    return job !== undefined;
  }

  async function keepFetching(): Promise<void> {
    while (!stopping.signal.aborted) {
      nudge = new AbortController();
      const startedAt = performance.now();
      if (underWay.size >= CALLS_AT_ONCE || !(await startNext().catch(complain))) {
        const restMs = POLL_MS + REST_PER_FETCH_TIME * (performance.now() - startedAt);
        const { signal } = nudge;
        await sleep(Math.min(restMs, LONGEST_REST_MS), null, { signal }).catch(() => {});
      }
    }
  }

  const fetching = keepFetching();
  const heartbeat = setInterval(
    () => void (underWay.size > 0 && boss.touch(queue, [...underWay.keys()]).catch(complain)),
    (HEARTBEAT_SECONDS * 1000) / 3,
  );

  return {
    async stop(graceMs) {
      stopping.abort();
      nudge.abort();
      await fetching;
      await Promise.race([Promise.all(underWay.values()), sleep(graceMs, null, { ref: false })]);
      clearInterval(heartbeat);
    },
  };
}

export function workOnCalls(store: Store, options: Options): Caller {
  const { outbound, mail, log } = options;
  const callers = [
    dispatch(store, WEBHOOK_QUEUE, (call) => sendDelivery(store, outbound, call), options),
    dispatch(store, PASSBACK_QUEUE, (call) => passBack(store, outbound, call), options),
    dispatch(store, ROSTER_QUEUE, (call) => syncRoster(store, outbound, call.courseId), options),
    dispatch(
      store,
      GRADE_CHECK_QUEUE,
      (call) => checkGrades(store, outbound, call.assignmentId),
      options,
    ),
  ];
  if (mail) {
    callers.push(
      dispatch(store, MAIL_QUEUE, (call) => mailLinks(store, { mail, log }, call), options),
    );
  }
  return {
    async stop(graceMs) {
      await Promise.all(callers.map((caller) => caller.stop(graceMs)));
    },
  };
}
