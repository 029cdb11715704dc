import { admit, refusal } from './access.ts';
import { customClaim } from './custom.ts';
import { json, type Incoming } from './http.ts';
import type { Site } from './model.ts';
import { rosterPage, withLink } from './paging.ts';
import { disclose, rosterRoles } from './people.ts';
import { groupsScope, LIS, LTI, mediaTypes, scopes } from './vocabulary.ts';

export function listGroups(site: Site, request: Incoming) {
  const { course } = admit(site, request, [groupsScope], mediaTypes.groups);
  const names = new Set(course.people.map(({ section }) => section));
  const groups = [...names].map((name) => ({ id: `id of ${name}`, name }));
  return json(200, { id: request.url.href, groups }, mediaTypes.groups);
}

export function listMembers(site: Site, request: Incoming) {
  const { tool, course } = admit(site, request, [scopes.roster], mediaTypes.roster);
  const moodle = site.kind === 'moodle';
  const linkId = request.url.searchParams.get('rlid');
  const activity = course.links.find(({ id }) => id === linkId);
  if (linkId !== null && !activity) {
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
      const launch = { tool, course, person, link: activity, targetUrl: '', options: {} };
      const withGroups = site.servesGroups && request.url.searchParams.get('groups') === 'true';
      return {
        status: 'Active',
        user_id: person.sub,
        roles: rosterRoles(site.kind, person),
        lis_person_sourcedid: studentNumber,
        ...identity,
        ...(withGroups && { group_enrollments: [{ group_id: `id of ${person.section}` }] }),
        ...(activity && !moodle && { message: [{ [`${LTI}custom`]: customClaim(site, launch) }] }),
      };
    })
    .filter(({ roles }) => !role || roles.includes(role));
  const { items, link } = rosterPage(site, request, members);
  const context = { id: course.contextId, label: `SAMPLE${course.id}`, title: course.title };
  const body = { id: request.url.href, context, members: items };
  return withLink(json(200, body, mediaTypes.roster), link);
}
