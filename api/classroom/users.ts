import { z } from 'zod';
import type { User as UserRow } from '../database/generated/client.ts';
import { requireAdmin, requireSelfOrAdmin, type Context } from './access.ts';
import { Refusal } from './refusal.ts';
import {
  lineOfText,
  newestFirst,
  pageQuerySchema,
  timeSchema,
  toPage,
  type Page,
} from './values.ts';

export const newUserSchema = z.strictObject({
  name: lineOfText(200),
  email: lineOfText(320)
    .regex(/^[^@\s]+@[^@\s]+$/, 'must be an email address')
    .nullish(),
  externalId: lineOfText(255)
    .nullish()
    .describe('Your own id for this person. No two users share one.'),
});

export const userQuerySchema = pageQuerySchema.extend({ externalId: lineOfText(255).optional() });

export const userSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    email: z.string().nullable(),
    externalId: z.string().nullable(),
    isAdmin: z.boolean(),
    createdAt: timeSchema,
  })
  .meta({ id: 'User' });

type User = z.infer<typeof userSchema>;

function toUser({ id, name, email, externalId, isAdmin, createdAt }: UserRow): User {
  return { id, name, email, externalId, isAdmin, createdAt: createdAt.toISOString() };
}

export async function createUser(
  context: Context,
  input: z.infer<typeof newUserSchema>,
): Promise<User> {
  requireAdmin(context, 'create users');
  const [user] = await context.store.prisma.user.createManyAndReturn({
    data: [input],
    skipDuplicates: true,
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

export async function getUser(context: Context, id: string): Promise<User> {
  requireSelfOrAdmin(context, id, 'look up other users');
  const user = await context.store.prisma.user.findUnique({ where: { id } });
  if (!user) {
    throw new Refusal('not-found', 'There is no user with this id.', 'id');
  }
  return toUser(user);
}

export async function listUsers(
  context: Context,
  query: z.infer<typeof userQuerySchema>,
): Promise<Page<User>> {
  requireAdmin(context, 'list users');
  const { after, ...order } = newestFirst(query);
  const users = await context.store.prisma.user.findMany({
    where: { ...after, externalId: query.externalId },
    ...order,
  });
  return toPage(users.map(toUser), query.limit, ({ id }) => id);
}
