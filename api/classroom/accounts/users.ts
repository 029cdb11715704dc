import { z } from 'zod';
import type { Prisma, User as UserRow } from '../../database/generated/client.ts';
import { rowsOf } from '../../database/sql.ts';
import { requireAdmin, visibleUsers, type Context } from '../core/access.ts';
import { newestFirst, pageQuerySchema, toPage, type Page } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { idSchema, lineOfText, timeSchema } from '../core/values.ts';
import { confirmAddresses } from './addresses.ts';

export const emailSchema = lineOfText(320).regex(/^[^@\s]+@[^@\s]+$/, 'must be an email address');

export const newUserSchema = z.strictObject({
  name: lineOfText(200),
  email: emailSchema.nullish(),
  externalId: lineOfText(255)
    .nullish()
    .describe('Your own id for this person. No two users share one.'),
});

export const userQuerySchema = pageQuerySchema.extend({
  externalId: lineOfText(255).optional(),
  search: lineOfText(200).optional().describe('Part of a name, email or id, whatever its case.'),
  instructorsOnly: z
    .boolean()
    .optional()
    .describe('Only those whom the admin has made instructors, or who teach a course.'),
});

export const userSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    email: z.string().nullable(),
    externalId: z.string().nullable(),
    isAdmin: z.boolean(),
    isInstructor: z
      .boolean()
      .describe('The admin has made them one. Whoever teaches a course has the same rights.'),
    createdAt: timeSchema,
  })
  .meta({ id: 'User' });

export type User = z.infer<typeof userSchema>;

function toUser({ id, name, email, externalId, isAdmin, appointedAt, createdAt }: UserRow): User {
  const isInstructor = appointedAt !== null;
  return { id, name, email, externalId, isAdmin, isInstructor, createdAt: createdAt.toISOString() };
}

export async function createUser(
  context: Context,
  input: z.infer<typeof newUserSchema>,
): Promise<User> {
  requireAdmin(context, 'create users');
  const [user] = await context.store.prisma.$transaction(async (transaction) => {
    const made = await transaction.user.createManyAndReturn({
      data: [input],
      skipDuplicates: true,
    });
    const people = made.map((one) => ({ user: one, given: input.email }));
    await confirmAddresses({ transaction, actor: context.actor }, people);
    return made;
  });
  if (!user) {
    throw new Refusal(
      'conflict',
      'A user already has this externalId. GET /v1/users?externalId=... finds them.',
      'externalId',
    );
  }
  return toUser(user);
}

/** Creates or updates many at once. The caller has decided that it may. */
export async function storeUsers(
  transaction: Prisma.TransactionClient,
  users: UserRow[],
): Promise<void> {
  await transaction.$executeRaw`
    INSERT INTO "User" SELECT * FROM ${rowsOf('User', users)}
    ON CONFLICT (id) DO UPDATE SET name = excluded.name, "sortName" = excluded."sortName",
      email = excluded.email, "externalId" = excluded."externalId"`;
}

/** Those of the users that the actor may see. */
export async function findUsers(context: Context, ids: string[]): Promise<User[]> {
  const where = { id: { in: ids }, ...visibleUsers(context) };
  return (await context.store.prisma.user.findMany({ where })).map(toUser);
}

export async function getUser(context: Context, id: string): Promise<User> {
  const [user] = await findUsers(context, [id]);
  if (!user) {
    requireAdmin(context, 'look up people whom they do not teach');
    throw Refusal.noSuch('user');
  }
  return user;
}

/** For the operator, who may know a person by any of these. */
export async function usersKnownAs(context: Context, text: string): Promise<User[]> {
  requireAdmin(context, 'look people up');
  const { data: id } = idSchema.safeParse(text);
  const rows = await context.store.prisma.$queryRaw<UserRow[]>`
    SELECT * FROM "User"
    WHERE id = ${id ?? null}::uuid OR "externalId" = ${text} OR lower(email) = lower(${text})`;
  return rows.map(toUser);
}

function matching(search: string): Prisma.UserWhereInput {
  // Prisma passes the text into a LIKE pattern as it is.
  const part = { contains: search.replaceAll(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const;
  return { OR: [{ name: part }, { email: part }, { externalId: part }] };
}

const INSTRUCTORS: Prisma.UserWhereInput = {
  OR: [
    { appointedAt: { not: null } },
    { memberships: { some: { role: 'instructor', droppedAt: null } } },
  ],
};

export async function listUsers(
  context: Context,
  query: z.infer<typeof userQuerySchema>,
): Promise<Page<User>> {
  requireAdmin(context, 'list users');
  const { after, ...order } = newestFirst(query);
  const { externalId, search, instructorsOnly } = query;
  const filters = [search ? matching(search) : {}, instructorsOnly ? INSTRUCTORS : {}];
  const users = await context.store.prisma.user.findMany({
    where: { ...after, externalId, AND: filters },
    ...order,
  });
  return toPage(users.map(toUser), query.limit, ({ id }) => id);
}
