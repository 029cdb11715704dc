// Registrations with an LMS, which only the admin manages.
import { z } from 'zod';
import type { LmsPlatform } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { whyNotCallable, type OutboundPolicy } from '../../outbound/guard.ts';
import { issueTicket, type TicketKind } from '../accounts/tickets.ts';
import { requireAdmin, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { lineOfText, timeSchema } from '../core/values.ts';

export const webUrlSchema = lineOfText(2000).refine(
  (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
  'must be a URL that starts with https://',
);

/** It goes into a Content-Security-Policy header, so nothing else may pass. */
const originSchema = z
  .string()
  .regex(
    /^https?:\/\/(\*\.)?[a-z\d.-]+(:\d+)?$/i,
    'must be an origin with no path, like https://lms.example.edu',
  );

export const newPlatformSchema = z.strictObject({
  name: lineOfText(200),
  issuer: lineOfText(2000).describe(
    'Exactly as the LMS gives it. Moodle calls it the platform ID.',
  ),
  clientId: lineOfText(255),
  authorizationUrl: webUrlSchema,
  tokenUrl: webUrlSchema,
  jwksUrl: webUrlSchema,
  tokenAudience: lineOfText(2000)
    .nullish()
    .describe('Only if it is not the token URL, as in Brightspace.'),
  deploymentIds: z.array(lineOfText(255)).max(1000).optional(),
  anyDeployment: z
    .boolean()
    .optional()
    .describe(
      'Accept every deployment of this client id. Never where schools share one, as in Blackboard.',
    ),
  frameOrigins: z
    .array(originSchema)
    .max(50)
    .optional()
    .describe("Further sites that show the LMS's pages in a frame."),
});

export const platformChangesSchema = newPlatformSchema.extend({ enabled: z.boolean() }).partial();

export const platformSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    issuer: z.string(),
    clientId: z.string(),
    authorizationUrl: z.string(),
    tokenUrl: z.string(),
    jwksUrl: z.string(),
    tokenAudience: z.string().nullable(),
    deploymentIds: z.array(z.string()),
    anyDeployment: z.boolean(),
    frameOrigins: z.array(z.string()),
    enabled: z.boolean(),
    createdAt: timeSchema,
  })
  .meta({ id: 'LtiPlatform' });

export const invitationSchema = z
  .object({
    url: z.string().describe('For the administrator of the LMS. It works once.'),
    expiresAt: timeSchema,
  })
  .meta({ id: 'LtiInvitation' });

export const INVITATION: TicketKind<object> = {
  name: 'invitation',
  minutes: 7 * 24 * 60,
  schema: z.object({}),
};

export type NewPlatform = z.infer<typeof newPlatformSchema>;
export type Platform = z.infer<typeof platformSchema>;

const ALREADY_REGISTERED = 'A platform with this issuer and client id is registered already.';

function toPlatform(row: LmsPlatform): Platform {
  return platformSchema.parse({ ...row, createdAt: row.createdAt.toISOString() });
}

/** So that the operator hears of it now, and not from a student whose launch has failed. */
export async function requireReachable(
  policy: OutboundPolicy,
  platform: Partial<NewPlatform>,
): Promise<void> {
  for (const field of ['jwksUrl', 'tokenUrl'] as const) {
    const url = platform[field];
    const problem = url && (await whyNotCallable(url, policy));
    if (problem) {
      throw new Refusal('unusable', `${url} cannot be called. ${problem}`, field);
    }
  }
}

/** An LMS that registers again, as Moodle's "Update" does, keeps its users and courses. */
export async function storeRegistration({ prisma }: Store, platform: NewPlatform): Promise<void> {
  const { issuer, clientId, authorizationUrl, tokenUrl, jwksUrl, tokenAudience } = platform;
  await prisma.lmsPlatform.upsert({
    where: { issuer_clientId: { issuer, clientId } },
    create: platform,
    update: { authorizationUrl, tokenUrl, jwksUrl, tokenAudience },
  });
}

export async function createPlatform(context: Context, input: NewPlatform): Promise<Platform> {
  requireAdmin(context, 'manage LTI');
  await requireReachable(context.outbound, input);
  const [row] = await context.store.prisma.lmsPlatform.createManyAndReturn({
    data: [input],
    skipDuplicates: true,
  });
  if (!row) {
    throw new Refusal('conflict', ALREADY_REGISTERED, 'clientId');
  }
  return toPlatform(row);
}

export async function listPlatforms(context: Context): Promise<Platform[]> {
  requireAdmin(context, 'manage LTI');
  return (await context.store.prisma.lmsPlatform.findMany({ orderBy: { id: 'asc' } })).map(
    toPlatform,
  );
}

async function platformToManage(context: Context, id: string): Promise<LmsPlatform> {
  requireAdmin(context, 'manage LTI');
  const row = await context.store.prisma.lmsPlatform.findUnique({ where: { id } });
  if (!row) {
    throw Refusal.noSuch('platform');
  }
  return row;
}

export async function updatePlatform(
  context: Context,
  id: string,
  changes: z.infer<typeof platformChangesSchema>,
): Promise<Platform> {
  const { lmsPlatform } = context.store.prisma;
  const before = await platformToManage(context, id);
  await requireReachable(context.outbound, changes);
  const { issuer = before.issuer, clientId = before.clientId } = changes;
  if ((await lmsPlatform.count({ where: { issuer, clientId, id: { not: id } } })) > 0) {
    throw new Refusal('conflict', ALREADY_REGISTERED, 'clientId');
  }
  return toPlatform(await lmsPlatform.update({ where: { id }, data: changes }));
}

export async function deletePlatform(context: Context, id: string): Promise<void> {
  const { prisma } = context.store;
  await platformToManage(context, id);
  if ((await prisma.lmsCourse.count({ where: { platformId: id } })) > 0) {
    throw new Refusal(
      'conflict',
      'Courses have been launched from it, and their students would lose their work. Disable it instead.',
    );
  }
  await prisma.lmsPlatform.deleteMany({ where: { id } });
}

export async function createInvitation(
  context: Context,
): Promise<z.infer<typeof invitationSchema>> {
  requireAdmin(context, 'manage LTI');
  const { secret, expiresAt } = await issueTicket(context.store, INVITATION, {});
  return {
    url: `${context.publicUrl ?? ''}/lti/register?invitation=${secret}`,
    expiresAt: expiresAt.toISOString(),
  };
}
