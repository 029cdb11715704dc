// Tells a fault of one job from an outage of the whole sandbox, and waits out an outage.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { connect } from '../../sandbox/protocol/supervisor.ts';

export interface SandboxWatch {
  isUp(): boolean;
  /** Tries a fresh jail. If none starts, an outage begins, and this returns false. */
  check(): Promise<boolean>;
  stop(): Promise<void>;
}

const TRY_AGAIN_MS = 2000;

export function watchSandbox(
  engine: Engine,
  log: Logger,
  { onDown, onUp }: Record<'onDown' | 'onUp', () => Promise<void>>,
): SandboxWatch {
  const stopping = new AbortController();
  let outage: Promise<void> | undefined;

  async function startsAJail(): Promise<boolean> {
    try {
      await (await connect(engine)).destroy();
      return true;
    } catch (error) {
      log[outage ? 'debug' : 'error']({ err: error }, 'the sandbox is down');
      return false;
    }
  }

  async function waitOut(): Promise<void> {
    await onDown();
    do {
      await sleep(TRY_AGAIN_MS, null, { signal: stopping.signal });
    } while (!(await startsAJail()));
    stopping.signal.throwIfAborted();
    // Before any job is taken, so that one that fails can begin a new outage.
    outage = undefined;
    log.info('the sandbox is back');
    await onUp();
  }

  function complain(error: unknown): void {
    if (!stopping.signal.aborted) {
      log.error({ err: error }, 'could not go back to grading');
    }
  }

  return {
    isUp: () => outage === undefined,
    async check() {
      if (outage === undefined && (await startsAJail())) {
        return true;
      }
      outage ??= waitOut().catch(complain);
      return false;
    },
    async stop() {
      stopping.abort();
      await outage;
    },
  };
}
