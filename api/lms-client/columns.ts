// Finds a link's grade column, and creates one only if there is none.
import { z } from 'zod';
import { roundPoints } from '../../common/points.ts';
import { webUrlSchema } from '../classroom/lms/platforms.ts';
import type { LmsCourse, LmsLink } from '../database/generated/client.ts';
import { jsonOf, LmsFailure } from './answers.ts';
import { callService, extendUrl, readAllPages, type Lms } from './client.ts';
import { COLUMN_TAG, SCOPES } from './names.ts';
import { opaqueIdSchema } from './people.ts';
import type { Cell } from './results.ts';

const COLUMN = 'application/vnd.ims.lis.v2.lineitem+json';
const COLUMN_LIST = 'application/vnd.ims.lis.v2.lineitemcontainer+json';
const LONGEST_SEARCH_MS = 5 * 60_000;

const columnSchema = z.object({
  id: webUrlSchema,
  tag: z.string().nullish(),
  resourceId: z.string().nullish(),
  resourceLinkId: opaqueIdSchema.nullish().catch(undefined),
});

export type LinkInCourse = LmsLink & {
  course: LmsCourse;
  assignment: { title: string; items: { points: number }[] };
};

function totalOf(exercises: { points: number }[]): number {
  return roundPoints(exercises.reduce((sum, { points }) => sum + points, 0));
}

/**
 * Moodle takes only a whole number from 1 to 100 for an activity, and scales scores to it. The
 * nearest keeps the activity's weight in the course total closest to what the teacher meant.
 */
export function activityMaximum(
  product: string | null | undefined,
  exercises: { points: number }[],
): number {
  const total = totalOf(exercises);
  return product === 'moodle' ? Math.min(Math.max(Math.round(total), 1), 100) : total;
}

function readingScope({ gradeScopes }: LmsCourse): string | undefined {
  return [SCOPES.lineItems, SCOPES.readLineItems].find((one) => gradeScopes.includes(one));
}

/**
 * Whether a teacher's grade outlasts a score. It does in a Moodle activity's own column, and not in
 * one that `create` made, which has our tag but no selection for its resource id.
 */
export async function keepsOverrides(lms: Lms, { course, column }: Cell): Promise<boolean> {
  const scope = readingScope(course);
  if (course.product !== 'moodle' || !scope) {
    return course.product === 'moodle';
  }
  const call = { url: column, method: 'GET', headers: { accept: COLUMN } } as const;
  const { tag, resourceId } = jsonOf(await callService(lms, scope, call), columnSchema);
  return tag !== COLUMN_TAG || Boolean(resourceId);
}

async function search(
  lms: Lms,
  { course, resourceLinkId }: LinkInCourse,
): Promise<string | undefined> {
  const scope = readingScope(course);
  if (!scope || course.lineItemsUrl === null) {
    return undefined;
  }
  const url = extendUrl(course.lineItemsUrl, '', { resource_link_id: resourceLinkId });
  const found = await readAllPages(lms, scope, { url, accept: COLUMN_LIST }, z.array(columnSchema));
  // In case the filter was ignored: a grade must never land in another activity's column.
  const own = found.filter((column) => column.resourceLinkId === resourceLinkId);
  return (own.find(({ tag }) => tag === COLUMN_TAG) ?? own[0])?.id;
}

async function create(
  lms: Lms,
  { course, resourceLinkId, assignment }: LinkInCourse,
): Promise<string> {
  if (course.lineItemsUrl === null || !course.gradeScopes.includes(SCOPES.lineItems)) {
    throw new LmsFailure(
      'refused',
      'The activity has no grade column, and Pointerlab may not create one. Let the activity accept grades, open it once, and resend.',
    );
  }
  const body = JSON.stringify({
    label: assignment.title,
    scoreMaximum: totalOf(assignment.items),
    resourceLinkId,
    tag: COLUMN_TAG,
  });
  const call = {
    url: course.lineItemsUrl,
    method: 'POST',
    headers: { 'content-type': COLUMN, accept: COLUMN },
    body,
  } as const;
  return jsonOf(await callService(lms, SCOPES.lineItems, call), columnSchema).id;
}

/**
 * Creating is not idempotent. So workers take turns, and each searches first, which also finds a
 * column that was created by a request whose answer was lost.
 */
export async function columnOf(lms: Lms, link: LinkInCourse): Promise<string> {
  if (link.lineItemUrl !== null) {
    return link.lineItemUrl;
  }
  const where = { assignmentId: link.assignmentId };
  return lms.store.prisma.$transaction(
    async (transaction) => {
      const [lock] = await transaction.$queryRaw<{ isOurs: boolean }[]>`
        SELECT pg_try_advisory_xact_lock(hashtextextended(${`column of ${link.assignmentId}`}, 0)) AS "isOurs"`;
      if (!lock?.isOurs) {
        throw new LmsFailure('unavailable', 'The grade column is being looked up.');
      }
      const { lineItemUrl: known } = await transaction.lmsLink.findUniqueOrThrow({ where });
      const lineItemUrl = known ?? (await search(lms, link)) ?? (await create(lms, link));
      await transaction.lmsLink.update({ where, data: { lineItemUrl } });
      return lineItemUrl;
    },
    { timeout: LONGEST_SEARCH_MS },
  );
}
