// Limits that hold across API processes, because Postgres does the counting.
import type { Prisma } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { hashToken } from './tokens.ts';

export interface Allowance {
  name: string;
  most: number;
  minutes: number;
}

/** Takes `amount` from each holder's allowance, and returns the holders who had that much left. */
export async function takeAllowance(
  transaction: Prisma.TransactionClient,
  { name, most, minutes }: Allowance,
  holders: string[],
  amount = 1,
): Promise<string[]> {
  const byHash = new Map(holders.map((holder) => [hashToken(`${name} ${holder}`), holder]));
  // In one order, so that two requests never wait for each other's rows.
  const taken = await transaction.$queryRaw<{ hash: string }[]>`
    INSERT INTO "Allowance" AS old (hash, used, "renewsAt")
    SELECT hash, ${amount}::int, now() + make_interval(mins => ${minutes}::int)
    FROM unnest(${[...byHash.keys()]}::text[]) hash WHERE ${amount}::int <= ${most}::int ORDER BY hash
    ON CONFLICT (hash) DO UPDATE SET
      used = excluded.used + CASE WHEN old."renewsAt" > now() THEN old.used ELSE 0 END,
      "renewsAt" = CASE WHEN old."renewsAt" > now() THEN old."renewsAt" ELSE excluded."renewsAt" END
    WHERE old."renewsAt" <= now() OR old.used + excluded.used <= ${most}::int
    RETURNING hash`;
  return taken.flatMap(({ hash }) => byHash.get(hash) ?? []);
}

export async function deleteRenewedAllowances({ prisma }: Store): Promise<void> {
  await prisma.$executeRaw`
    DELETE FROM "Allowance" WHERE hash IN
      (SELECT hash FROM "Allowance" WHERE "renewsAt" < now() FOR UPDATE SKIP LOCKED)`;
}
