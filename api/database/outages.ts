// The states in which Postgres cannot store anything.
import { z } from 'zod';
import type { PrismaClient } from './generated/client.ts';

export type Outage = 'unreachable' | 'full' | 'read-only';

const OUTAGE_OF_SQLSTATE: Record<string, Outage> = { '53100': 'full', '25006': 'read-only' };

const driverErrorSchema = z.object({ cause: z.object({ originalCode: z.string() }) });
/** Prisma wraps some of its driver's errors, and passes others on. */
const errorSchema = z.union([
  driverErrorSchema,
  z
    .object({ meta: z.object({ driverAdapterError: driverErrorSchema }) })
    .transform(({ meta }) => meta.driverAdapterError),
]);

export function outageBehind(error: unknown): Outage | undefined {
  return OUTAGE_OF_SQLSTATE[errorSchema.safeParse(error).data?.cause.originalCode ?? ''];
}

/**
 * A full disk still takes a write that fits in a page it has. So this query, with too little memory
 * for its rows, makes Postgres write a temporary file of about 300 kB. It leaves nothing behind.
 */
async function probe(prisma: PrismaClient): Promise<Outage | undefined> {
  try {
    const [, [state]] = await prisma.$transaction([
      prisma.$executeRaw`SET LOCAL work_mem = '64kB'`,
      prisma.$queryRaw<[{ isReadOnly: boolean }]>`
        SELECT count(*)::int, current_setting('transaction_read_only')::boolean AS "isReadOnly"
        FROM generate_series(1, 20000)`,
    ]);
    return state.isReadOnly ? 'read-only' : undefined;
  } catch (error) {
    // An operator's limit on temporary files is no outage.
    return (
      outageBehind(error) ??
      (await prisma.$queryRaw`SELECT 1`.then(
        () => undefined,
        () => 'unreachable' as const,
      ))
    );
  }
}

/** Anyone may ask, so those who ask at the same time share one probe. */
export function outageFinder(prisma: PrismaClient): () => Promise<Outage | undefined> {
  let running: Promise<Outage | undefined> | undefined;
  return () => (running ??= probe(prisma).finally(() => (running = undefined)));
}
