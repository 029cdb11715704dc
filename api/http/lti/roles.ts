// The role that a launch gives.
import type { LmsCourse, LmsPlatform, Role } from '../../database/generated/client.ts';
import { LmsFailure } from '../../lms-client/answers.ts';
import { readMembers } from '../../lms-client/members.ts';
import { COURSE_ROLE, hasCourseRole, roleOf } from '../../lms-client/people.ts';
import type { Claims } from './claims.ts';
import type { Door } from './door.ts';

const ADMINISTRATOR = 'http://purl.imsglobal.org/vocab/lis/v2/institution/person#Administrator';

/**
 * Canvas gives this role in every course to whoever administers any part of the school. So it
 * yields to any role in the course, and to Canvas's word that none of their accounts holds it.
 */
function administers({ roles, custom }: Claims): boolean {
  const isEnrolled = roles.some((role) => role.startsWith(COURSE_ROLE) || !role.includes(':'));
  return roles.includes(ADMINISTRATOR) && !isEnrolled && custom?.canvas_roles !== '';
}

export function claimedRole(claims: Claims): Role | undefined {
  return administers(claims) ? 'instructor' : roleOf(claims.roles);
}

/** A course designer may pick exercises, and gets no sight of the class. */
export function mayPick(claims: Claims): boolean {
  const isStaff = (claimedRole(claims) ?? 'student') !== 'student';
  return isStaff || hasCourseRole(claims.roles, 'ContentDeveloper');
}

/**
 * Moodle launches every teacher as an instructor, but its roster lists one who may not edit the
 * course as a learner. Someone whom it does not list at all is a manager or an administrator.
 */
export async function confirmedRole(
  { store, settings }: Door,
  platform: LmsPlatform,
  { courseId, product, membershipsUrl }: LmsCourse,
  { subject, role }: { subject: string; role: Role },
): Promise<Role> {
  if (role !== 'instructor' || product !== 'moodle' || membershipsUrl === null) {
    return role;
  }
  const lms = { store, platform, policy: settings.outbound };
  const listedAmong = async (group: string): Promise<Role | undefined> =>
    (await readMembers(lms, membershipsUrl, group)).find((one) => one.subject === subject)?.role;
  try {
    // The short list first, which holds nearly everyone who comes here.
    const listed = (await listedAmong('Instructor')) ?? (await listedAmong('Learner'));
    return listed === 'student' ? 'assistant' : role;
  } catch (error) {
    if (!(error instanceof LmsFailure)) {
      throw error;
    }
    // Without the roster's word, nobody becomes an instructor and nobody stops being one.
    const user = { identities: { some: { platformId: platform.id, subject } } };
    const where = { courseId, user, role, droppedAt: null };
    return (await store.prisma.membership.count({ where })) > 0 ? role : 'assistant';
  }
}
