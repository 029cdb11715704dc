// Every step from one row to another goes through these, so that no list costs a query for each row.
import { detail } from '../../../grader/catalog/public-view.ts';
import { findUsers } from '../../classroom/accounts/users.ts';
import { findAssignments } from '../../classroom/assignments/assignments.ts';
import { findExtensions } from '../../classroom/assignments/extensions.ts';
import { findSittings } from '../../classroom/assignments/sittings.ts';
import { findCourses } from '../../classroom/courses/courses.ts';
import {
  countMembers,
  findMembers,
  keyOf,
  listMemberPages,
  type Member,
  type MemberKey,
} from '../../classroom/courses/members.ts';
import { findSections } from '../../classroom/courses/sections.ts';
import { loadExercises } from '../../classroom/exercises/versions.ts';
import { gradesOf } from '../../classroom/gradebook/gradebook.ts';
import { masteryOfMembers } from '../../classroom/insights/mastery.ts';
import { commentsOn } from '../../classroom/marking/comments.ts';
import { countSubmissions, listSubmissionPages } from '../../classroom/submissions/lists.ts';
import { pinpointsOf } from '../../classroom/submissions/pinpoints.ts';
import {
  findSubmissions,
  reportsOf,
  resultsOf,
  sourcesOf,
} from '../../classroom/submissions/submissions.ts';
import { batched, byId, grouped, MOST_BRANCHES } from './batching.ts';

export const load = {
  user: byId(findUsers),
  course: byId(findCourses),
  sections: grouped(findSections, ({ courseId }) => courseId),
  member: batched<MemberKey, Member | null>(async (context, keys) => {
    const members = new Map(
      (await findMembers(context, keys)).map((member) => [keyOf(member), member]),
    );
    return keys.map((key) => members.get(keyOf(key)) ?? null);
  }),
  memberPage: batched(listMemberPages, MOST_BRANCHES),
  memberCount: batched(countMembers, MOST_BRANCHES),
  assignment: byId((context, ids) => findAssignments(context, { id: { in: ids } })),
  assignments: grouped(
    (context, ids) => findAssignments(context, { courseId: { in: ids } }),
    ({ courseId }) => courseId,
  ),
  extensions: grouped(findExtensions, ({ assignmentId }) => assignmentId),
  sittings: grouped(findSittings, ({ assignmentId }) => assignmentId),
  version: batched(async ({ store }, items: { versionId: string }[]) =>
    (await loadExercises(store, items)).map(detail),
  ),
  grades: batched(gradesOf),
  mastery: batched(masteryOfMembers),
  submission: byId(findSubmissions),
  submissionPage: batched(listSubmissionPages, MOST_BRANCHES),
  submissionCount: batched(countSubmissions, MOST_BRANCHES),
  report: batched(reportsOf),
  pinpoint: batched(pinpointsOf),
  results: batched(resultsOf),
  files: batched(sourcesOf),
  comments: batched(commentsOn),
};
