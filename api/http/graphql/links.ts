// Fields that several types share.
import type { z } from 'zod';
import { misconceptions, misconceptionSchema } from '../../../grader/tutor/misconceptions.ts';
import { assignmentSchema } from '../../classroom/assignments/assignments.ts';
import type { PageQuery } from '../../classroom/core/paging.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { memberSchema, type MemberFilter } from '../../classroom/courses/members.ts';
import type { SubmissionFilter } from '../../classroom/submissions/lists.ts';
import { submissionSummarySchema } from '../../classroom/submissions/submissions.ts';
import { load } from '../operations/loaders.ts';
import { connection } from './connections.ts';
import { field, type Field } from './fields.ts';

type Listing = z.ZodObject & z.ZodType<PageQuery>;

export const courseLink: Field<{ courseId: string | null }> = field({
  type: courseSchema.nullable(),
  resolve: (context, _, { courseId }) => load.course(context, courseId),
});

export const assignmentLink: Field<{ assignmentId: string | null }> = field({
  type: assignmentSchema.nullable(),
  resolve: (context, _, { assignmentId }) => load.assignment(context, assignmentId),
});

export const memberLink: Field<{ courseId: string | null; userId: string | null }> = field({
  type: memberSchema.nullable(),
  resolve: (context, _, { courseId, userId }) =>
    courseId && userId ? load.member(context, { courseId, userId }) : null,
});

export const submissionLink: Field<{ submissionId: string | null }> = field({
  type: submissionSummarySchema.nullable(),
  resolve: (context, _, { submissionId }) => load.submission(context, submissionId),
});

export const lessonLink: Field<{ misconception: string | null }> = field({
  description: "The misconception's entry in the catalogue.",
  type: misconceptionSchema.nullable(),
  resolve: (_context, _, { misconception }) => misconceptions().get(misconception ?? '') ?? null,
});

export function submissionsOf<Parent>(
  query: Listing,
  filterFor: (parent: Parent) => SubmissionFilter,
): Field<Parent> {
  return connection({
    description: 'Newest first.',
    query,
    node: submissionSummarySchema,
    resolve: (context, given, parent) =>
      load.submissionPage(context, { ...given, ...filterFor(parent) }),
    count: (context, given, parent) =>
      load.submissionCount(context, { ...given, ...filterFor(parent) }),
  });
}

export function membersOf<Parent>(
  query: Listing,
  filterFor: (parent: Parent) => MemberFilter,
): Field<Parent> {
  return connection({
    description: 'By name. For staff.',
    query,
    node: memberSchema,
    resolve: (context, given, parent) =>
      load.memberPage(context, { ...given, ...filterFor(parent) }),
    count: (context, given, parent) =>
      load.memberCount(context, { ...given, ...filterFor(parent) }),
  });
}
