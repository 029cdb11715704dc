import { z } from 'zod';
import { apiKeySchema, listApiKeys } from '../../../classroom/accounts/api-keys.ts';
import { assignmentSchema, pageOfAssignments } from '../../../classroom/assignments/assignments.ts';
import { auditEntrySchema, auditQuerySchema, listAuditLog } from '../../../classroom/core/audit.ts';
import { pageQuerySchema } from '../../../classroom/core/paging.ts';
import { idSchema } from '../../../classroom/core/values.ts';
import { courseSchema, type Course } from '../../../classroom/courses/courses.ts';
import {
  getMember,
  memberQuerySchema,
  memberSchema,
  type Member,
} from '../../../classroom/courses/members.ts';
import { sectionSchema, type Section } from '../../../classroom/courses/sections.ts';
import {
  getGradebook,
  gradebookQuerySchema,
  gradesQuerySchema,
  gradesSchema,
} from '../../../classroom/gradebook/gradebook.ts';
import { conceptMasterySchema } from '../../../classroom/insights/mastery.ts';
import {
  findLmsSync,
  listPassbacks,
  lmsSyncSchema,
  passbackQuerySchema,
  passbackSchema,
  type LmsSync,
  type Passback,
} from '../../../classroom/lms/sync-status.ts';
import { listRegrades, regradeSchema } from '../../../classroom/regrades/regrades.ts';
import { submissionQuerySchema } from '../../../classroom/submissions/lists.ts';
import {
  deliveryQuerySchema,
  deliverySchema,
  listDeliveries,
} from '../../../classroom/webhooks/deliveries.ts';
import { listWebhooks, webhookSchema } from '../../../classroom/webhooks/webhooks.ts';
import { connection } from '../connections.ts';
import { extend, field } from '../fields.ts';
import { COSTS } from '../limits.ts';
import { assignmentLink, courseLink, memberLink, membersOf, submissionsOf } from '../links.ts';
import { load } from '../loaders.ts';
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
  member: field({
    args: { userId: idSchema },
    type: memberSchema.nullable(),
    cost: COSTS.list,
    resolve: (context, { userId }, { id }) => getMember(context, { courseId: id, userId }),
  }),
  members: membersOf(memberQuerySchema, ({ id }) => ({ courseId: id })),
  sections: field({
    type: z.array(sectionSchema),
    resolve: (context, _, { id }) => load.sections(context, id),
  }),
  assignments: connection({
    description: 'Oldest first.',
    query: pageQuerySchema,
    node: assignmentSchema,
    resolve: async (context, query, { id }) =>
      pageOfAssignments(await load.assignments(context, id), query),
    count: async (context, _, { id }) => (await load.assignments(context, id)).length,
  }),
  submissions: submissionsOf(submissionQuerySchema.omit({ courseId: true }), ({ id }) => ({
    courseId: id,
  })),
  gradebook: connection({
    description: 'The matrix: students by name, each with a grade for every exercise. For staff.',
    query: gradebookQuerySchema,
    node: gradesSchema,
    cost: COSTS.insight,
    resolve: (context, query, { id }) => getGradebook(context, id, query),
    count: (context, query, { id }) =>
      load.memberCount(context, { ...query, courseId: id, role: 'student' }),
  }),
  insights: insightsLink,
  lms: field({
    description: 'Null unless an LMS has launched it. For staff.',
    type: lmsSyncSchema.nullable(),
    cost: COSTS.list,
    resolve: (context, _, { id }) => findLmsSync(context, id),
  }),
  regrades: connection({
    description: 'Newest first. For staff.',
    query: pageQuerySchema,
    node: regradeSchema,
    resolve: (context, query, { id }) => listRegrades(context, id, query),
  }),
  auditLog: connection({
    description: 'Newest first. For staff.',
    query: auditQuerySchema,
    node: auditEntrySchema,
    resolve: (context, query, { id }) => listAuditLog(context, id, query),
  }),
  apiKeys: connection({
    description: 'For instructors.',
    query: pageQuerySchema,
    node: apiKeySchema,
    resolve: (context, query, { id }) => listApiKeys(context, id, query),
  }),
  webhooks: field({
    description: 'For instructors.',
    type: z.array(webhookSchema),
    cost: COSTS.list,
    resolve: (context, _, { id }) => listWebhooks(context, id),
  }),
});

const member = extend<Member>(memberSchema, "A person's place in a course.", {
  course: courseLink,
  grades: field({
    args: gradesQuerySchema.shape,
    type: gradesSchema,
    resolve: (context, query, { courseId, userId }) =>
      load.grades(context, { courseId, userId, ...query }),
  }),
  mastery: field({
    description: 'The weakest concept first.',
    type: z.array(conceptMasterySchema),
    cost: COSTS.columns,
    resolve: (context, _, { courseId, userId }) => load.mastery(context, { courseId, userId }),
  }),
  submissions: submissionsOf(
    submissionQuerySchema.omit({ courseId: true, userId: true, role: true, sectionId: true }),
    ({ courseId, userId }) => ({ courseId, userId }),
  ),
});

export const courseTypes = [
  course,
  member,
  extend<LmsSync>(lmsSyncSchema, 'How grades and the roster stand with the LMS.', {
    passbacks: connection({
      description: 'Those with a problem first.',
      query: passbackQuerySchema,
      node: passbackSchema,
      resolve: (context, query, { courseId }) => listPassbacks(context, courseId, query),
    }),
  }),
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
  extend<{ id: string }>(webhookSchema, 'An address that is told of results and grades.', {
    deliveries: connection({
      description: 'Newest first. They are kept for 30 days.',
      query: deliveryQuerySchema,
      node: deliverySchema,
      resolve: (context, query, { id }) => listDeliveries(context, id, query),
    }),
  }),
];
