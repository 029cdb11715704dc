import { z } from 'zod';

const driverErrorSchema = z.object({ cause: z.object({ originalCode: z.string() }) });
/** Prisma wraps some of its driver's errors, and passes others on. */
const errorSchema = z.union([
  driverErrorSchema,
  z
    .object({ meta: z.object({ driverAdapterError: driverErrorSchema }) })
    .transform(({ meta }) => meta.driverAdapterError),
]);

/** Postgres's own code for what went wrong, if the error came from there. */
export function sqlStateOf(error: unknown): string | undefined {
  return errorSchema.safeParse(error).data?.cause.originalCode;
}
