// The time by Postgres's clock, which all hosts share. Whether work is late must not depend on
// which of them received it.
import type { PrismaClient } from './generated/client.ts';

export interface Clock {
  now(): Date;
  /** How far this host's clock is behind Postgres's. */
  lagMs(): number;
  close(): void;
}

const COMPARE_EVERY_MS = 60_000;

export async function openClock(prisma: PrismaClient): Promise<Clock> {
  let lagMs = 0;

  async function compare(): Promise<void> {
    const asked = Date.now();
    const [{ ms }] = await prisma.$queryRaw<[{ ms: number }]>`
      SELECT floor(extract(epoch FROM clock_timestamp()) * 1000)::float AS ms`;
    // Postgres read its clock at some moment during the query, which gives a range for the lag.
    // The estimate moves only as far as that range demands, so a slow query does it no harm.
    lagMs = Math.min(Math.max(lagMs, ms - Date.now()), ms - asked);
  }

  // The first query also has to connect, so its range is wide.
  await compare();
  await compare();
  // While Postgres is away, the last estimate stands.
  const timer = setInterval(() => void compare().catch(() => {}), COMPARE_EVERY_MS).unref();
  return {
    now: () => new Date(Date.now() + lagMs),
    lagMs: () => lagMs,
    close: () => clearInterval(timer),
  };
}
