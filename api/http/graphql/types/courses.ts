import { z } from 'zod';
import { auditEntrySchema } from '../../../classroom/core/audit.ts';
import { courseSchema, type Course } from '../../../classroom/courses/courses.ts';
import {
  memberQuerySchema,
  memberSchema,
  type Member,
} from '../../../classroom/courses/members.ts';
import { sectionSchema, type Section } from '../../../classroom/courses/sections.ts';
import {
  lmsSyncSchema,
  passbackSchema,
  type Passback,
} from '../../../classroom/lms/sync-status.ts';
import { submissionQuerySchema } from '../../../classroom/submissions/lists.ts';
import { webhookSchema } from '../../../classroom/webhooks/webhooks.ts';
import { load } from '../../operations/loaders.ts';
import { extend } from '../extend.ts';
import { field } from '../fields.ts';
import { assignmentLink, courseLink, memberLink, membersOf, submissionsOf } from '../links.ts';
import { insightsLink } from './insights.ts';

const course = extend<Course>(courseSchema, 'A class, its assignments and its grades.', {
  me: field({
    description: 'Null for the admin and for an API key.',
    type: memberSchema.nullable(),
    resolve: (context, _, { id }) =>
      context.actor.apiKey
        ? null
        : load.member(context, { courseId: id, userId: context.actor.id }),
  }),
  submissions: submissionsOf(submissionQuerySchema.omit({ courseId: true }), ({ id }) => ({
    courseId: id,
  })),
  insights: insightsLink,
});

const member = extend<Member>(memberSchema, "A person's place in a course.", {
  course: courseLink,
  submissions: submissionsOf(
    submissionQuerySchema.omit({ courseId: true, userId: true, role: true, sectionId: true }),
    ({ courseId, userId }) => ({ courseId, userId }),
  ),
});

export const courseTypes = [
  course,
  member,
  extend(lmsSyncSchema, 'How grades and the roster stand with the LMS.'),
  extend<Passback>(
    passbackSchema,
    "One student's grade for one assignment, on its way to the LMS.",
    { student: memberLink, assignment: assignmentLink },
  ),
  extend<Section>(sectionSchema, 'A part of a class, such as a lab group.', {
    members: membersOf(memberQuerySchema.omit({ sectionId: true }), ({ id, courseId }) => ({
      courseId,
      sectionId: id,
    })),
  }),
  extend<z.infer<typeof auditEntrySchema>>(
    auditEntrySchema,
    'One change, stored with the change itself.',
    { member: memberLink, assignment: assignmentLink },
  ),
  extend(webhookSchema, 'An address that is told of results and grades.'),
];
