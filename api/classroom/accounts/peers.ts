// A link from one instructor for another. Its issuer may have kept it, and an instructor's exercises
// follow them into every course. So it holds only while the issuer teaches wherever its holder has.
import type { Prisma } from '../../database/generated/client.ts';
import { sql, type Sql } from '../../database/sql.ts';
import { Refusal } from '../core/refusal.ts';

/** A condition on `person`, the link's holder. One whom the admin appointed writes for no course. */
export function hasOutgrownPeer(peerId: Sql, courseId: Sql): Sql {
  return sql`(person."appointedAt" IS NOT NULL OR EXISTS (
    SELECT FROM "Membership" theirs
    WHERE theirs."userId" = person.id AND theirs.role = 'instructor' AND theirs."courseId" <> ${courseId}
    AND NOT EXISTS (
      SELECT FROM "Membership" ours WHERE ours."userId" = ${peerId}
      AND ours."courseId" = theirs."courseId" AND ours.role = 'instructor' AND ours."droppedAt" IS NULL)))`;
}

export async function requirePeers(
  transaction: Prisma.TransactionClient,
  { peerId, courseId }: { peerId: string; courseId: string },
  userIds: string[],
): Promise<void> {
  const [beyond] = await transaction.$queryRaw<{ name: string }[]>`
    SELECT name FROM "User" person WHERE id = ANY(${userIds}::uuid[])
    AND ${hasOutgrownPeer(sql`${peerId}::uuid`, sql`${courseId}::uuid`)}`;
  if (beyond) {
    throw new Refusal(
      'forbidden',
      `${beyond.name} is an instructor beyond your courses, so only the admin can issue their link. ` +
        'If they are signed in to their whole account, they have this course already.',
    );
  }
}
