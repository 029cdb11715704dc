// Reads a course's roster.
import { z } from 'zod';
import type { Listed } from '../classroom/lms/roster-sync.ts';
import { extendUrl, readAllPages, type Lms } from './client.ts';
import { SCOPES } from './names.ts';
import { detailsShape, opaqueIdSchema, optionalText, personOf, roleOf } from './people.ts';

export const MEMBERS = 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json';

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

/** With `role`, the LMS may leave out those who do not have it. */
export async function readMembers(lms: Lms, address: string, role?: string): Promise<Listed[]> {
  const url = role === undefined ? address : extendUrl(address, '', { role });
  return listedIn(await readAllPages(lms, SCOPES.roster, { url, accept: MEMBERS }, pageSchema));
}
