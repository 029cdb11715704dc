// Fetches a course's whole roster from its LMS, and stores it.
import { z } from 'zod';
import { applyRoster, recordRosterFailure, type Listed } from '../classroom/lms/roster-sync.ts';
import type { Store } from '../database/store.ts';
import { LmsFailure } from '../lms-client/answers.ts';
import { readAllPages } from '../lms-client/client.ts';
import { SCOPES } from '../lms-client/names.ts';
import {
  detailsShape,
  opaqueIdSchema,
  optionalText,
  personOf,
  roleOf,
} from '../lms-client/people.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';

const MEMBERS = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';

const memberSchema = z.object({
  user_id: opaqueIdSchema,
  roles: z.array(z.string()),
  status: z.string().nullish(),
  lis_person_sourcedid: optionalText(255),
  ...detailsShape,
});

const pageSchema = z.object({ members: z.array(memberSchema) }).transform(({ members }) => members);

/** Someone who moves between pages during the fetch can be listed twice. */
function listedIn(members: z.infer<typeof memberSchema>[]): Listed[] {
  const active = members.filter(({ status }) => (status ?? 'Active') === 'Active');
  return [...Map.groupBy(active, ({ user_id: subject }) => subject)].flatMap(
    ([subject, entries]) => {
      const [member] = entries;
      const role = roleOf(entries.flatMap(({ roles }) => roles));
      return member && role
        ? { ...personOf(subject, member, member.lis_person_sourcedid), role }
        : [];
    },
  );
}

export async function syncRoster(
  store: Store,
  policy: OutboundPolicy,
  courseId: string,
): Promise<void> {
  const course = await store.prisma.lmsCourse.findUnique({
    where: { courseId, platform: { enabled: true } },
    include: { platform: true },
  });
  if (!course?.membershipsUrl) {
    return;
  }
  const fetchedAt = new Date();
  try {
    const lms = { store, policy, platform: course.platform };
    const listed = listedIn(
      await readAllPages(
        lms,
        SCOPES.roster,
        { url: course.membershipsUrl, accept: MEMBERS },
        pageSchema,
      ),
    );
    if (listed.length === 0) {
      throw new LmsFailure('refused', 'The LMS listed nobody at all, so nobody was dropped.');
    }
    await applyRoster(store, course, listed, fetchedAt);
  } catch (error) {
    if (!(error instanceof LmsFailure)) {
      throw error;
    }
    await recordRosterFailure(store, courseId, error.message);
  }
}
