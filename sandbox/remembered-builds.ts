import { LRUCache } from 'lru-cache';
import { contentHash } from './package-files.ts';
import type { JobResult, Supervisor } from './supervisor.ts';

/** Enough for the compiles and links of one source. */
const MOST_REMEMBERED = 8;

/**
 * The same jail, except that a command is not run again on the same files. Cases always run.
 * It is for an author's solution, which is built just the same for each variant.
 */
export function rememberingBuilds(jail: Supervisor): Supervisor {
  const results = new LRUCache<string, JobResult>({ max: MOST_REMEMBERED });
  return {
    ...jail,
    async run(job) {
      if ('lane' in job) {
        return jail.run(job);
      }
      const { files, ...request } = job;
      const key = contentHash([['request', JSON.stringify(request)], ...Object.entries(files)]);
      const result = results.get(key) ?? (await jail.run(job));
      results.set(key, result);
      return result;
    },
  };
}
