// Short-lived secrets that can be spent once, on any API process.
import { randomBytes } from 'node:crypto';
import type { z } from 'zod';
import type { Store } from '../../database/store.ts';
import { hashToken } from './tokens.ts';

export interface TicketKind<Data> {
  name: string;
  minutes: number;
  schema: z.ZodType<Data>;
}

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

function hashOf({ name }: { name: string }, secret: string): string {
  return hashToken(`${name} ${secret}`);
}

export async function issueTicket<Data extends object>(
  { prisma }: Store,
  kind: TicketKind<Data>,
  data: Data,
): Promise<{ secret: string; expiresAt: Date }> {
  const secret = newSecret();
  const expiresAt = new Date(Date.now() + kind.minutes * 60_000);
  await prisma.ticket.createMany({ data: [{ hash: hashOf(kind, secret), data, expiresAt }] });
  return { secret, expiresAt };
}

/** Undefined if it is unknown, spent or expired. */
export async function readTicket<Data>(
  { prisma }: Store,
  kind: TicketKind<Data>,
  secret: string,
): Promise<Data | undefined> {
  const ticket = await prisma.ticket.findUnique({
    where: { hash: hashOf(kind, secret), expiresAt: { gt: new Date() } },
  });
  return ticket ? kind.schema.parse(ticket.data) : undefined;
}

/** Of two requests at once, only one gets the ticket. `refund` is for when its work then fails. */
export async function spendTicket(
  { prisma }: Store,
  kind: { name: string },
  secret: string,
): Promise<{ refund(): Promise<unknown> } | undefined> {
  const [spent] = await prisma.$queryRaw<{ hash: string; data: object; expiresAt: Date }[]>`
    DELETE FROM "Ticket" WHERE hash = ${hashOf(kind, secret)} AND "expiresAt" > now() RETURNING *`;
  return spent && { refund: () => prisma.ticket.createMany({ data: [spent] }) };
}

export async function deleteExpiredTickets({ prisma }: Store): Promise<void> {
  await prisma.ticket.deleteMany({ where: { expiresAt: { lt: new Date() } } });
}
