// A launch of an activity: it ends in a session, and the page that uses it.
import { Refusal } from '../../classroom/core/refusal.ts';
import { queueChecks } from '../../classroom/lms/grade-checks.ts';
import { followLaunchGroups } from '../../classroom/lms/groups.ts';
import { findOrCreateLink } from '../../classroom/lms/links.ts';
import { retryOnLaunch } from '../../classroom/lms/sync-actions.ts';
import { openSession } from '../../classroom/sign-in/sessions.ts';
import type { LmsPlatform } from '../../database/generated/client.ts';
import { optionalText } from '../../lms-client/people.ts';
import { appPage, type Page } from '../pages/html.ts';
import type { Claims } from './claims.ts';
import type { Door } from './door.ts';
import { claimedRole, confirmedRole } from './roles.ts';
import { admit, contextIn, courseOf, subjectOf } from './visitor.ts';

function slugsIn({ custom, target_link_uri: target }: Claims): string | undefined {
  const query = new URL(target).searchParams;
  return (
    custom?.exercises ??
    custom?.exercise ??
    optionalText(8000).parse(query.get('exercises') ?? query.get('exercise'))
  );
}

export async function enterActivity(
  door: Door,
  platform: LmsPlatform,
  claims: Claims,
): Promise<Page> {
  const { store } = door;
  const { resource_link: link } = claims;
  const claimed = claimedRole(claims);
  const subject = subjectOf(claims);
  if (!link) {
    throw new Refusal(
      'invalid',
      'The LMS sent a launch that does not follow LTI 1.3: its resource_link is missing or malformed.',
    );
  }
  if (!claimed) {
    throw new Refusal(
      'forbidden',
      'The LMS does not list you as a student, assistant or teacher of this course. Ask to be enrolled as one.',
    );
  }

  const course = await courseOf(door, platform, claims);
  const { courseId } = course;
  const role = await confirmedRole(door, platform, course, { subject, role: claimed });
  const userId = await admit(door, course, claims, role);
  const { assignmentId } = await findOrCreateLink(
    contextIn(door, courseId, { userId, role }),
    course,
    {
      resourceLinkId: link.id,
      title: link.title,
      selection: claims.custom?.pointerlab_selection,
      exercises: slugsIn(claims),
      lineItemUrl: claims.grades?.lineitem,
    },
  );
  if (role === 'student') {
    await followLaunchGroups(store, { courseId, userId }, claims.custom?.canvas_sections ?? []);
    await retryOnLaunch(store, { courseId, assignmentId, userId });
  } else {
    // They may have come straight from the LMS's gradebook.
    await queueChecks(store, { assignmentId });
  }
  // The token travels in the page, so it is in no cookie, address or log.
  const token = await openSession(store, { userId, courseId, assignmentId });
  return {
    ...appPage(link.title ?? 'Exercises'),
    task: { name: 'activity', token, courseId, assignmentId },
  };
}
