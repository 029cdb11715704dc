// Does in a worker's idle time what the first student to submit would otherwise wait for.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { loneSource } from '../../common/files.ts';
import { diagnose } from '../../grader/tutor/diagnose.ts';
import { ASSIGNED_TOPIC, versionsInDemand } from '../classroom/assignments/in-demand.ts';
import type { Store } from '../database/store.ts';
import { MOST_PREPARED, type Manner, type Preparer } from './prepared.ts';

export interface LookAhead {
  stop(): Promise<void>;
}

/** The rest of the room is for practice and regrades. */
const MOST_AHEAD = MOST_PREPARED / 2;
/** So that it takes nothing from the rest of the start. */
const START_AFTER_MS = 1000;
const LOOK_AGAIN_MS = 60_000;

const SAMPLE = `#include <stdlib.h>
int main(void) {
  int *numbers = malloc(3);
  for (int i = 0; i <= 3; i++) numbers[i] = i;
  return 0;
}
`;

/** The tutor loads its parser, its rules and the lessons when it first needs them. */
async function wakeTutor(): Promise<void> {
  const failure = { messages: [], symptoms: [], wrongAnswer: true, failed: true };
  await diagnose({ sources: loneSource(SAMPLE), ...failure });
}

export function startLookingAhead(
  store: Store,
  preparer: Preparer,
  { log, ...manner }: Omit<Manner, 'signal'> & { log: Logger },
): LookAhead {
  const stopping = new AbortController();
  const { signal } = stopping;
  // One that fails is left to the first job that needs it, which retries and reports.
  let tried = new Set<string>();

  function complain(error: unknown): void {
    if (!signal.aborted) {
      log.warn({ err: error }, 'could not prepare ahead');
    }
  }

  /** The list is read again after each, so that a new assignment need not wait for all the old ones. */
  async function prepareAll(): Promise<void> {
    while (!signal.aborted) {
      const wanted = await versionsInDemand(store, MOST_AHEAD);
      tried = new Set(wanted.filter((id) => tried.has(id)));
      const versionId = wanted.find((id) => !tried.has(id));
      if (versionId === undefined) {
        return;
      }
      tried.add(versionId);
      await preparer
        .prepareAhead(versionId, { ...manner, signal })
        .then(() => log.debug({ versionId }, 'prepared ahead'), complain);
    }
  }

  async function serve(): Promise<void> {
    await sleep(START_AFTER_MS, null, { signal });
    await wakeTutor();
    for await (const _ of store.notifications.watch(ASSIGNED_TOPIC, signal, {
      lookAgainMs: () => LOOK_AGAIN_MS,
    })) {
      await prepareAll().catch(complain);
    }
  }
  const serving = serve().catch(complain);

  return {
    async stop() {
      stopping.abort();
      await serving;
    },
  };
}
