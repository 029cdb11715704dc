// A comparison runs in a process of its own. A thread would not do: its processor time would count
// against the tutor's budgets, and so could change a diagnosis.
import { fork } from 'node:child_process';
import { constants, getPriority, setPriority } from 'node:os';
import { extname, join } from 'node:path';
import type { Likeness, Task } from './compare.ts';

const CHILD = join(import.meta.dirname, `child${extname(import.meta.filename)}`);
const MOST_HEAP_MIB = 2048;
const LONGEST_MS = 15 * 60_000;

export async function compareApart(task: Task, signal: AbortSignal): Promise<Likeness> {
  const child = fork(CHILD, {
    execArgv: [`--max-old-space-size=${MOST_HEAP_MIB}`],
    env: {},
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    timeout: LONGEST_MS,
    signal,
  });
  try {
    return await new Promise<Likeness>((resolve, reject) => {
      child.on('error', reject).once('message', resolve);
      child.once('exit', (status, cause) =>
        reject(new Error(`The comparison ended with ${cause ?? `status ${status}`}.`)),
      );
      if (child.pid !== undefined) {
        setPriority(child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
        child.send(task);
      }
    });
  } finally {
    child.kill();
  }
}
