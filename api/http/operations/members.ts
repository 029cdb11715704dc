import { z } from 'zod';
import { pageSchema } from '../../classroom/core/paging.ts';
import { preconditionSchema } from '../../classroom/core/revision.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { dropMember, enrolmentSchema, setMember } from '../../classroom/courses/enrolment.ts';
import {
  getMember,
  listMembers,
  memberQuerySchema,
  memberSchema,
} from '../../classroom/courses/members.ts';
import { addMember, newMemberSchema } from '../../classroom/courses/new-member.ts';
import { eraseMember, erasureSchema } from '../../classroom/privacy/erasure.ts';
import { importRoster, rosterOptionsSchema } from '../../classroom/roster/import.ts';
import { rosterImportSchema } from '../../classroom/roster/outcome.ts';
import { load } from './loaders.ts';
import { COURSE, MEMBER, operation } from './operation.ts';

export const memberOperations = {
  listMembers: operation({
    summary: 'List the members, by name (staff)',
    route: 'GET /courses/:id/members',
    path: COURSE,
    query: memberQuerySchema,
    output: pageSchema(memberSchema),
    run: listMembers,
    graphql: { on: courseSchema, name: 'members', run: load.memberPage, count: load.memberCount },
  }),
  getMember: operation({
    summary: 'Get a member (staff, or the member)',
    route: 'GET /courses/:id/members/:userId',
    path: MEMBER,
    output: memberSchema,
    run: getMember,
    graphql: { on: courseSchema, name: 'member', isNullable: true },
  }),
  addMember: operation({
    summary: 'Add a person by their email address (instructors)',
    details: 'It makes their account if they have none. A member with the address is a conflict.',
    route: 'POST /courses/:id/members',
    status: 201,
    path: COURSE,
    input: newMemberSchema,
    output: memberSchema,
    run: (context, { courseId, input }) => addMember(context, courseId, input),
  }),
  setMember: operation({
    summary: 'Add a member, bring one back, or change their role or section (instructors)',
    details: "It also corrects a member's name, email or id, unless another course rests on it.",
    route: 'PUT /courses/:id/members/:userId',
    path: MEMBER,
    query: preconditionSchema,
    input: enrolmentSchema,
    output: memberSchema,
    run: (context, { input, ifRevision, ...member }) =>
      setMember(context, member, input, { ifRevision }),
  }),
  dropMember: operation({
    summary: 'Drop a member, and keep their work (instructors)',
    route: 'DELETE /courses/:id/members/:userId',
    path: MEMBER,
    output: memberSchema,
    run: dropMember,
  }),
  eraseMember: operation({
    summary: 'Erase all that the course holds about a student, for good (instructors)',
    route: 'DELETE /courses/:id/members/:userId/data',
    path: MEMBER,
    output: erasureSchema,
    run: eraseMember,
  }),
  importRoster: operation({
    summary: 'Import a roster, all or nothing (instructors)',
    details: 'A file with problems is refused with status 422, and `errors` lists them by row.',
    path: COURSE,
    body: z.object({ csv: z.string(), ...rosterOptionsSchema.shape }),
    output: rosterImportSchema,
    run: (context, { courseId, csv, ...options }) => importRoster(context, courseId, csv, options),
  }),
};
