// Where the pages are served, for a command that prints a link and cannot see the server's options.
import type { Store } from './store.ts';

export async function recordServedAddress({ prisma }: Store, url: string): Promise<void> {
  await prisma.$executeRaw`
    INSERT INTO "ServedAddress" VALUES (${url}, now())
    ON CONFLICT (url) DO UPDATE SET "startedAt" = excluded."startedAt"`;
}

/** That of the server which started last. */
export async function servedAddress({ prisma }: Store): Promise<string | undefined> {
  return (await prisma.servedAddress.findFirst({ orderBy: { startedAt: 'desc' } }))?.url;
}
