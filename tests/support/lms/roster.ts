import { admit, refusal } from './access.ts';
import { json, type Incoming } from './http.ts';
import type { Site } from './model.ts';
import { rosterPage, withLink } from './paging.ts';
import { disclose, rosterRoles } from './people.ts';
import { LIS, mediaTypes, scopes } from './vocabulary.ts';

export function listMembers(site: Site, request: Incoming) {
  const { tool, course } = admit(site, request, [scopes.roster], mediaTypes.roster);
  const moodle = site.kind === 'moodle';
  const linkId = request.url.searchParams.get('rlid');
  if (linkId !== null && !course.links.some(({ id }) => id === linkId)) {
    throw refusal(site, moodle ? 404 : 400, 'No such link in this course');
  }
  const filter = request.url.searchParams.get('role');
  const role = moodle ? filter?.replace(`${LIS}membership#`, '') : filter;
  const members = course.people
    .filter((person) => person.role !== 'none')
    // Moodle has no such account: its teachers preview a course by switching role.
    .filter((person) => !moodle || person.role !== 'test student')
    .map((person) => {
      const { identity, studentNumber } = disclose(site.kind, tool, person);
      return {
        status: 'Active',
        user_id: person.sub,
        roles: rosterRoles(site.kind, person),
        lis_person_sourcedid: studentNumber,
        ...identity,
      };
    })
    .filter(({ roles }) => !role || roles.includes(role));
  const { items, link } = rosterPage(site, request, members);
  const context = { id: course.contextId, label: `SAMPLE${course.id}`, title: course.title };
  const body = { id: request.url.href, context, members: items };
  return withLink(json(200, body, mediaTypes.roster), link);
}
