// A process in a jail can be ended from outside, by the kernel's OOM killer or an operator, or be
// starved of a core. None of that is the student's doing, so none of it may reach a report.
import { constants } from 'node:os';
import type { FileSet } from '../../common/files.ts';
import type { Job, JobResult, Part } from '../protocol/job.ts';
import type { Supervisor } from '../protocol/supervisor.ts';

const TRIES = 3;
const { SIGKILL, SIGTERM } = constants.signals;
/** How gcc tells of a signal that ended the compiler proper or the assembler. */
const TOOL_KILLED = /^gcc: fatal error: (Killed|Terminated) signal terminated program/m;
/** The names, as a library lists its imports, of calls that can bring such a signal on the caller. */
const SIGNALLING_CALL =
  /(kill|killpg|raise|sigqueue|syscall|setrlimit|prlimit|prctl|timer_create|fcntl|dlsym)(64)?\0/;

function wasKilled(part: Part | undefined, { signal, exitCode, stderr }: JobResult): boolean {
  if (signal === SIGKILL || signal === SIGTERM) {
    return true;
  }
  const isCommand = part !== undefined && 'command' in part;
  return isCommand && exitCode !== 0 && TOOL_KILLED.test(stderr.toString());
}

function canSignalItself(files: FileSet<Buffer | string>): boolean {
  return Object.entries(files).some(
    ([name, file]) => name.endsWith('.so') && SIGNALLING_CALL.test(file.toString('latin1')),
  );
}

/**
 * Runs a job again if it was killed. The kill stands only if it happens every time, to a program
 * that has the means to do it. Otherwise this throws, as for any fault of Pointerlab's.
 */
export function distrustingKills(supervisor: Supervisor): Supervisor {
  async function run(job: Job, triesLeft: number): Promise<JobResult> {
    const result = await supervisor.run(job);
    // A trace earns no grade, and its program is able to signal the debugger.
    if ('command' in job && job.isDebugger) {
      return result;
    }
    // A job that computes or sleeps reaches those limits long before this one.
    if (result.limit === 'wall') {
      throw new Error('The host was too busy to give the job its processor time.');
    }
    if (!wasKilled(job, result)) {
      return result;
    }
    if (triesLeft > 1) {
      return run(job, triesLeft - 1);
    }
    if ('lane' in job && canSignalItself(job.files)) {
      return result;
    }
    throw new Error('Something outside the jail keeps killing its processes. Is memory short?');
  }

  return {
    ...supervisor,
    run: (job) => run(job, TRIES),
    async runTogether(group) {
      const results = await supervisor.runTogether(group);
      const isInDoubt = results?.some((result, index) => wasKilled(group.parts[index], result));
      return isInDoubt ? undefined : results;
    },
  };
}
