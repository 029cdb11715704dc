import { LRUCache } from 'lru-cache';
import { contentHash } from '../package-files.ts';
import type { Group, Job, Part, Setting } from '../protocol/job.ts';
import type { Supervisor } from '../protocol/supervisor.ts';

/** Enough for the compiles and links of one source. */
const MOST_REMEMBERED = 8;

function remembering<Request extends Setting, Result extends object | undefined>(
  run: (request: Request) => Promise<Result>,
  partsOf: (request: Request) => Part[],
): (request: Request) => Promise<Result> {
  const results = new LRUCache<string, { result: Result }>({ max: MOST_REMEMBERED });
  return async (request) => {
    if (partsOf(request).some((part) => 'lane' in part)) {
      return run(request);
    }
    const { files, ...rest } = request;
    const key = contentHash([['request', JSON.stringify(rest)], ...Object.entries(files)]);
    const { result } = results.get(key) ?? { result: await run(request) };
    results.set(key, { result });
    return result;
  };
}

/**
 * The same jail, except that a command is not run again on the same files. Cases always run.
 * It is for an author's solution, which is built just the same for each variant.
 */
export function rememberingBuilds(jail: Supervisor): Supervisor {
  return {
    ...jail,
    run: remembering(
      (job: Job) => jail.run(job),
      (job) => [job],
    ),
    runTogether: remembering(
      (group: Group) => jail.runTogether(group),
      ({ parts }) => parts,
    ),
  };
}
