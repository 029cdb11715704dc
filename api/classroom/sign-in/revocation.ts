// Ending access from outside: a token with all that descends from it, or a person's sessions.
import { z } from 'zod';
import type { Prisma, Token } from '../../database/generated/client.ts';
import { lockUser } from '../../database/locks.ts';
import { keyRevoked } from '../accounts/api-keys.ts';
import { revoke, stillWorking } from '../accounts/tokens.ts';
import { getUser } from '../accounts/users.ts';
import {
  requireSelfOrAdmin,
  requireWholeAccount,
  visibleRows,
  type Context,
} from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema } from '../core/values.ts';
import { getMember } from '../courses/members.ts';

/** Strict, so that a misspelt userId never signs a whole class out. */
export const courseSessionsSchema = z.strictObject({
  userId: idSchema.optional().describe('Left out, every student.'),
});

export async function revokeToken(context: Context, id: string): Promise<void> {
  const { store, actor } = context;
  requireWholeAccount(context, 'revoke tokens');
  const token = await store.prisma.token.findUnique({
    where: { id, kind: 'personal', ...visibleRows(context) },
  });
  if (!token) {
    throw Refusal.noSuch('token');
  }
  const { userId } = token;
  await store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, userId);
    const family = { userId, OR: [{ id }, { ancestorIds: { has: id } }] };
    for (const row of await revoke(transaction, family)) {
      if (row.kind === 'key' && row.courseId !== null) {
        const change = { transaction, boss: store.boss, courseId: row.courseId, actor };
        await audit(change, [
          { ...keyRevoked(row), reason: 'The token that made it was revoked.' },
        ]);
      }
    }
  });
}

/** Links that have not been used go too, since each is a session to come. So do submit tokens. */
function revokeSessions(
  transaction: Prisma.TransactionClient,
  where: Prisma.TokenWhereInput,
): Promise<Token[]> {
  const kind = { in: ['session', 'link', 'submit'] } satisfies Prisma.TokenWhereInput['kind'];
  return revoke(transaction, { ...where, ...stillWorking(), kind });
}

/** One for each person who had any. */
function entriesFor(ended: Token[]): NewAuditEntry[] {
  return Array.from(
    Map.groupBy(ended, ({ userId }) => userId),
    ([userId, own]) => {
      const links = own.filter(({ kind }) => kind === 'link').length;
      const before = { sessions: own.length - links, links };
      return { action: 'sessions-ended', userId, before, after: null };
    },
  );
}

/** Everywhere. Each of their courses that one of the sessions reached has it in its audit log. */
export async function endSessions(context: Context, userId: string): Promise<void> {
  const { store, actor } = context;
  requireSelfOrAdmin(context, userId, 'end the sessions of a whole account');
  await getUser(context, userId);
  await store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, userId);
    const ended = await revokeSessions(transaction, { userId });
    for (const { courseId } of await transaction.membership.findMany({ where: { userId } })) {
      const reached = ended.filter((one) => (one.courseId ?? courseId) === courseId);
      await audit({ transaction, boss: store.boss, courseId, actor }, entriesFor(reached));
    }
  });
}

/** Only those that are limited to the course. Any other also reaches what is not its staff's to end. */
export async function endCourseSessions(
  context: Context,
  courseId: string,
  { userId }: z.infer<typeof courseSessionsSchema>,
): Promise<void> {
  await requireCourse(context, courseId, "end members' sessions");
  if (userId !== undefined) {
    await getMember(context, { courseId, userId });
  }
  const students = { user: { memberships: { some: { courseId, role: 'student' } } } } as const;
  await changeCourse(context, { courseId }, async (change) => {
    const whose = userId === undefined ? students : { userId };
    await audit(
      change,
      entriesFor(await revokeSessions(change.transaction, { courseId, ...whose })),
    );
  });
}
