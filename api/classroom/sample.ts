import type { Context } from './access.ts';
import { issueToken } from './tokens.ts';

const SAMPLE_STUDENT = { id: '00000000-0000-7000-8000-000000000002', name: 'Sample student' };
const ONE_DAY_MS = 24 * 60 * 60 * 1000;

/** A token that lasts a day, for the one student that `serve --demo` adds. */
export async function issueSampleToken(context: Context): Promise<string> {
  await context.store.prisma.user.createMany({ data: [SAMPLE_STUDENT], skipDuplicates: true });
  const expiresAt = new Date(Date.now() + ONE_DAY_MS).toISOString();
  return (await issueToken(context, SAMPLE_STUDENT.id, { label: 'Sample', expiresAt })).token;
}
