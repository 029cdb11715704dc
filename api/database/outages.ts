// The states in which Postgres cannot store anything.
import type { PrismaClient } from './generated/client.ts';
import { sqlStateOf } from './sql-state.ts';

export type Outage = 'unreachable' | 'full' | 'read-only';

const OUTAGE_OF_SQLSTATE: Record<string, Outage> = { '53100': 'full', '25006': 'read-only' };

export function outageBehind(error: unknown): Outage | undefined {
  return OUTAGE_OF_SQLSTATE[sqlStateOf(error) ?? ''];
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
