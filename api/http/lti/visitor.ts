// Who a verified launch brings, and into which course.
import { contextFor } from '../../classroom/accounts/authentication.ts';
import type { Context } from '../../classroom/core/access.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import { admitPerson, findOrCreateCourse } from '../../classroom/lms/arrival.ts';
import type { LmsCourse, LmsPlatform, Role } from '../../database/generated/client.ts';
import { GROUPS_SCOPE, SCOPES } from '../../lms-client/names.ts';
import { personOf } from '../../lms-client/people.ts';
import type { Claims } from './claims.ts';
import type { Door } from './door.ts';

/** A visitor who is no member of the course, and so sees only what everyone does. */
const NOBODY = '00000000-0000-7000-8000-000000000000';

export function courseOf(
  { store }: Door,
  platform: LmsPlatform,
  claims: Claims,
): Promise<LmsCourse> {
  const { context, grades, roster, groups } = claims;
  if (!context) {
    throw new Refusal(
      'unusable',
      'The LMS did not say which course this is. Add Pointerlab inside a course.',
    );
  }
  return findOrCreateCourse(store, {
    platformId: platform.id,
    deploymentId: claims.deployment_id,
    contextId: context.id,
    title: context.title ?? context.label ?? `A course in ${platform.name}`.slice(0, 200),
    services: {
      product: claims.tool_platform?.product_family_code?.toLowerCase(),
      lineItemsUrl: grades?.lineitems,
      gradeScopes: grades?.scope.includes(SCOPES.scores) ? grades.scope : undefined,
      membershipsUrl: roster?.context_memberships_url,
      groupsUrl: groups?.scope.includes(GROUPS_SCOPE) ? groups.context_groups_url : undefined,
    },
  });
}

export function subjectOf({ sub }: Claims): string {
  if (!sub) {
    throw new Refusal(
      'unauthenticated',
      'The launch is anonymous, so there is nobody to grade. Sign in to the LMS first.',
    );
  }
  return sub;
}

/** Returns their user id. */
export function admit(
  { store }: Door,
  course: LmsCourse,
  claims: Claims,
  role: Role,
): Promise<string> {
  return admitPerson(
    store,
    course,
    personOf(subjectOf(claims), claims, claims.lis?.person_sourcedid),
    role,
  );
}

export function contextIn(
  { store, settings }: Door,
  courseId: string,
  member: { userId: string; role: Role } | undefined,
): Context {
  const roles = new Map(member && [[courseId, member.role]]);
  return contextFor(store, settings, {
    id: member?.userId ?? NOBODY,
    isAdmin: false,
    roles,
    onlyCourseId: courseId,
  });
}
