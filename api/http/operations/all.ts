// Every operation, by its name, under the heading that it has in the OpenAPI document.
import { tokenOperations, userOperations } from './accounts.ts';
import { assignmentOperations } from './assignments.ts';
import { authoringOperations } from './authoring.ts';
import { commentOperations } from './comments.ts';
import { copyOperations } from './copies.ts';
import { courseOperations } from './courses.ts';
import { draftOperations } from './drafts.ts';
import { exerciseOperations } from './exercises.ts';
import { gradeOperations } from './grades.ts';
import { insightOperations } from './insights.ts';
import { integrationOperations } from './integrations.ts';
import { ltiOperations } from './lti.ts';
import { markingOperations } from './marking.ts';
import { memberOperations } from './members.ts';
import type { Operation } from './operation.ts';
import { regradeOperations } from './regrades.ts';
import { madeSafeToRepeat } from './repeats.ts';
import { signInOperations } from './sign-in.ts';
import { similarityOperations } from './similarity.ts';
import { runOperations, submissionOperations, traceOperations } from './submissions.ts';
import { tutoringOperations } from './tutoring.ts';

const DECLARED: Record<string, Record<string, Operation>> = {
  Exercises: exerciseOperations,
  Authoring: authoringOperations,
  Submissions: submissionOperations,
  Drafts: draftOperations,
  Runs: runOperations,
  Traces: traceOperations,
  Tutoring: tutoringOperations,
  Courses: courseOperations,
  Members: memberOperations,
  Assignments: assignmentOperations,
  Copies: copyOperations,
  Grades: gradeOperations,
  Marking: markingOperations,
  Regrades: regradeOperations,
  Comments: commentOperations,
  'Copied work': similarityOperations,
  Insights: insightOperations,
  Integrations: integrationOperations,
  LTI: ltiOperations,
  Users: userOperations,
  Tokens: tokenOperations,
  'Signing in': signInOperations,
};

export const OPERATIONS = Object.entries(DECLARED).flatMap(([heading, operations]) =>
  Object.entries(operations).map(([name, declared]) => ({
    heading,
    name,
    operation: madeSafeToRepeat(name, declared),
  })),
);
