import { z } from 'zod/mini';
import { loneSource, type FileSet } from '../../common/files.ts';

/** The pages of release 0.1 kept one source, as a string. */
export const storedFilesSchema: z.ZodMiniType<FileSet> = z.union([
  z.record(z.string(), z.string()),
  z.pipe(
    z.string(),
    z.transform((source) => loneSource(source)),
  ),
]);
