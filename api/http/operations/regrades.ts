import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { preconditionSchema } from '../../classroom/core/revision.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { applyRegrade } from '../../classroom/regrades/applying.ts';
import { previewRegrade, regradePreviewSchema } from '../../classroom/regrades/preview.ts';
import {
  discardRegrade,
  getRegrade,
  listRegrades,
  newRegradeSchema,
  regradeSchema,
  startRegrade,
} from '../../classroom/regrades/regrades.ts';
import { ASSIGNMENT, COURSE, ID, operation } from './operation.ts';

export const regradeOperations = {
  startRegrade: operation({
    summary: "Rerun an exercise's submissions, behind live ones (instructors)",
    details: 'No grade changes until it is applied.',
    route: 'POST /assignments/:id/regrades',
    status: 202,
    creates: true,
    path: ASSIGNMENT,
    input: newRegradeSchema,
    output: regradeSchema,
    run: (context, { assignmentId, input }) => startRegrade(context, assignmentId, input),
  }),
  listRegrades: operation({
    summary: 'List the regrades, newest first (staff)',
    route: 'GET /courses/:id/regrades',
    path: COURSE,
    query: pageQuerySchema,
    output: pageSchema(regradeSchema),
    run: (context, { courseId, ...query }) => listRegrades(context, courseId, query),
    graphql: { on: courseSchema, name: 'regrades' },
  }),
  getRegrade: operation({
    summary: 'See how far a regrade is (staff)',
    route: 'GET /regrades/:id',
    path: ID,
    output: regradeSchema,
    run: (context, { id }) => getRegrade(context, id),
    graphql: { name: 'regrade' },
  }),
  previewRegrade: operation({
    summary: 'See who would gain and lose, once it is ready (staff)',
    route: 'GET /regrades/:id/preview',
    path: ID,
    output: regradePreviewSchema,
    run: (context, { id }) => previewRegrade(context, id),
  }),
  applyRegrade: operation({
    summary: 'Let the new results count, and pin the version (instructors)',
    details:
      "The old results remain. With the preview's `revision` as `ifRevision`, it does just what that showed, or is refused.",
    route: 'POST /regrades/:id/apply',
    path: ID,
    query: preconditionSchema,
    output: regradeSchema,
    run: (context, { id, ifRevision }) => applyRegrade(context, id, { ifRevision }),
  }),
  discardRegrade: operation({
    summary: 'Discard a regrade that has not been applied (instructors)',
    route: 'DELETE /regrades/:id',
    path: ID,
    run: (context, { id }) => discardRegrade(context, id),
  }),
};
