import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { assignmentSchema } from '../../classroom/assignments/assignments.ts';
import { ifRevisionSchema } from '../../classroom/core/revision.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import {
  deleteSavedComment,
  listSavedComments,
  rewordSavedComment,
  saveComment,
  savedCommentSchema,
} from '../../classroom/marking/comment-bank.ts';
import {
  listSharedMistakes,
  newSharedCommentSchema,
  rewordSharedComment,
  shareComment,
  sharedCommentSchema,
  sharedMistakeSchema,
  takeBackSharedComment,
} from '../../classroom/marking/comment-sharing.ts';
import {
  addComment,
  commentSchema,
  deleteComment,
  listComments,
  listMyComments,
  newCommentSchema,
  rewordComment,
  wordingSchema,
} from '../../classroom/marking/comments.ts';
import { COSTS } from './costs.ts';
import { ASSIGNMENT, COURSE, ID, operation } from './operation.ts';

/** Several people mark at once, so no change may go over one that its sender has not seen. */
const AS_READ = { path: ID, query: z.object({ ifRevision: ifRevisionSchema }) };

export const commentOperations = {
  addComment: operation({
    summary: 'Comment on a line of a submission to an assignment (staff)',
    details: "The student sees it once the exercise's marks are released.",
    route: 'POST /submissions/:id/comments',
    status: 201,
    path: { submissionId: ID.id },
    input: newCommentSchema,
    output: commentSchema,
    run: (context, { submissionId, input }) => addComment(context, submissionId, input),
  }),
  listComments: operation({
    summary: "List a submission's comments, by file and line",
    details: 'A student gets none until the marks are released.',
    route: 'GET /submissions/:id/comments',
    path: ID,
    output: z.array(commentSchema),
    run: (context, { id }) => listComments(context, id),
  }),
  listMyComments: operation({
    summary: 'List the released comments on all your work in a course',
    route: 'GET /courses/:id/my-comments',
    path: COURSE,
    output: z.array(commentSchema),
    run: (context, { courseId }) => listMyComments(context, courseId),
    graphql: { on: courseSchema, name: 'myComments' },
  }),
  rewordComment: operation({
    summary: 'Reword a comment (staff)',
    route: 'PATCH /comments/:id',
    ...AS_READ,
    input: wordingSchema,
    output: commentSchema,
    run: (context, { input, ...target }) => rewordComment(context, target, input),
  }),
  deleteComment: operation({
    summary: 'Delete a comment (staff)',
    route: 'DELETE /comments/:id',
    ...AS_READ,
    run: deleteComment,
  }),

  listSharedMistakes: operation({
    summary: "List the mistakes in an exercise's counted attempts, and their comments (staff)",
    route: 'GET /assignments/:id/shared-mistakes',
    path: ASSIGNMENT,
    query: z.object({ exercise: slugSchema }),
    output: z.array(sharedMistakeSchema),
    run: listSharedMistakes,
    graphql: { on: assignmentSchema, name: 'sharedMistakes', cost: COSTS.insight },
  }),
  shareComment: operation({
    summary: 'Send a comment to everyone who made a mistake, each on their own line (staff)',
    details: 'The same text again goes only to those who lack it.',
    route: 'POST /assignments/:id/shared-comments',
    path: ASSIGNMENT,
    input: newSharedCommentSchema,
    output: sharedCommentSchema,
    run: (context, { assignmentId, input }) => shareComment(context, assignmentId, input),
  }),
  rewordSharedComment: operation({
    summary: 'Reword a shared comment for everyone (staff)',
    details: 'A copy that was reworded for its student stays as it is.',
    route: 'PATCH /shared-comments/:id',
    ...AS_READ,
    input: wordingSchema,
    output: sharedCommentSchema,
    run: (context, { input, ...target }) => rewordSharedComment(context, target, input),
  }),
  takeBackSharedComment: operation({
    summary: 'Take a shared comment back from everyone (staff)',
    details: 'A copy that was reworded for its student stays.',
    route: 'DELETE /shared-comments/:id',
    ...AS_READ,
    run: takeBackSharedComment,
  }),

  listSavedComments: operation({
    summary: "List the course's bank of comments (staff)",
    route: 'GET /courses/:id/saved-comments',
    path: COURSE,
    output: z.array(savedCommentSchema),
    run: (context, { courseId }) => listSavedComments(context, courseId),
    graphql: { on: courseSchema, name: 'savedComments' },
  }),
  saveComment: operation({
    summary: 'Add a comment to the bank, unless it is there (staff)',
    route: 'POST /courses/:id/saved-comments',
    path: COURSE,
    input: wordingSchema,
    output: savedCommentSchema,
    run: (context, { courseId, input }) => saveComment(context, courseId, input),
  }),
  rewordSavedComment: operation({
    summary: 'Reword a comment in the bank. Those made from it stay as they are (staff)',
    route: 'PATCH /saved-comments/:id',
    ...AS_READ,
    input: wordingSchema,
    output: savedCommentSchema,
    run: (context, { input, ...target }) => rewordSavedComment(context, target, input),
  }),
  deleteSavedComment: operation({
    summary: 'Delete a comment from the bank (staff)',
    route: 'DELETE /saved-comments/:id',
    ...AS_READ,
    run: deleteSavedComment,
  }),
};
