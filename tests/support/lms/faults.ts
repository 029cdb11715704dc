import { text, type Answer } from './http.ts';
import type { Kind } from './model.ts';

/** Tested against a line such as `POST /login/oauth2/token?query`. A string is a part of it. */
export type Match = string | RegExp;

export interface Fault {
  /** Every request when left out. */
  match?: Match;
  /** Once when left out; `Infinity` lasts until the faults are cleared. */
  times?: number;
  as: 'down' | 'throttle' | 'lose-answer' | number;
  retryAfterSeconds?: number;
}

export type Faults = ReturnType<typeof newFaults>;

function matches(match: Match | undefined, line: string) {
  return match instanceof RegExp ? line.search(match) >= 0 : line.includes(match ?? '');
}

export function newFaults() {
  let faults: (Fault & { times: number })[] = [];
  let holds: { match: Match; taken: boolean; wait(): Promise<void>; release(): void }[] = [];
  return {
    fail: (fault: Fault) => {
      faults.push({ ...fault, times: fault.times ?? 1 });
    },
    /** Keeps the next matching request waiting, before it has any effect. */
    hold: (match: Match) => {
      const arrived = Promise.withResolvers<void>();
      const released = Promise.withResolvers<void>();
      const release = () => released.resolve();
      const wait = () => {
        arrived.resolve();
        return released.promise;
      };
      holds.push({ match, taken: false, wait, release });
      return { arrived: arrived.promise, release };
    },
    clear: () => {
      holds.forEach((hold) => hold.release());
      holds = [];
      faults = [];
    },
    async meet(line: string): Promise<Fault | undefined> {
      const hold = holds.find((one) => !one.taken && matches(one.match, line));
      if (hold) {
        hold.taken = true;
        await hold.wait();
      }
      const fault = faults.find((one) => one.times > 0 && matches(one.match, line));
      if (fault) {
        fault.times -= 1;
      }
      return fault;
    },
  };
}

export function faultyAnswer(kind: Kind, fault: Fault): Answer {
  if (fault.as === 'throttle' && kind === 'canvas') {
    return text(403, '403 Forbidden (Rate Limit Exceeded)\n');
  }
  const status = typeof fault.as === 'number' ? fault.as : 429;
  const answer = text(status, status === 429 ? 'Too Many Requests' : 'The site is unavailable');
  if (status === 429 || fault.retryAfterSeconds !== undefined) {
    answer.headers['retry-after'] = String(fault.retryAfterSeconds ?? 1);
  }
  return answer;
}
