import { z } from 'zod';
import { assignmentSchema } from '../../classroom/assignments/assignments.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { launchRuleSchema, setLaunchRule } from '../../classroom/lms/launch-rule.ts';
import {
  createInvitation,
  createPlatform,
  deletePlatform,
  invitationSchema,
  listPlatforms,
  newPlatformSchema,
  platformChangesSchema,
  platformSchema,
  updatePlatform,
} from '../../classroom/lms/platforms.ts';
import {
  listSigningKeys,
  rotateSigningKey,
  rotationSchema,
  signingKeySchema,
} from '../../classroom/lms/signing-keys.ts';
import {
  dismissWarnings,
  requestGradeCheck,
  requestRosterSync,
  resendGrades,
  resendSchema,
} from '../../classroom/lms/sync-actions.ts';
import {
  findLmsSync,
  getLmsSync,
  listPassbacks,
  lmsSyncSchema,
  pairSchema,
  passbackQuerySchema,
  passbackSchema,
} from '../../classroom/lms/sync-status.ts';
import { ASSIGNMENT, COURSE, ID, operation } from './operation.ts';

export const ltiOperations = {
  createLtiInvitation: operation({
    summary: 'Make an address with which one LMS can register itself (admin)',
    route: 'POST /lti/invitations',
    status: 201,
    output: invitationSchema,
    run: createInvitation,
  }),
  createLtiPlatform: operation({
    summary: 'Register an LMS by hand (admin)',
    route: 'POST /lti/platforms',
    status: 201,
    input: newPlatformSchema,
    output: platformSchema,
    run: (context, { input }) => createPlatform(context, input),
  }),
  listLtiPlatforms: operation({
    summary: 'List the registrations (admin)',
    route: 'GET /lti/platforms',
    output: z.array(platformSchema),
    run: listPlatforms,
    graphql: { name: 'ltiPlatforms' },
  }),
  updateLtiPlatform: operation({
    summary: 'Change or disable a registration (admin)',
    route: 'PATCH /lti/platforms/:id',
    path: ID,
    input: platformChangesSchema,
    output: platformSchema,
    run: (context, { id, input }) => updatePlatform(context, id, input),
  }),
  deleteLtiPlatform: operation({
    summary: 'Delete a registration that has no courses (admin)',
    route: 'DELETE /lti/platforms/:id',
    path: ID,
    run: (context, { id }) => deletePlatform(context, id),
  }),
  listSigningKeys: operation({
    summary: 'List the signing keys (admin)',
    route: 'GET /lti/keys',
    output: z.array(signingKeySchema),
    run: listSigningKeys,
    graphql: { name: 'signingKeys' },
  }),
  rotateSigningKey: operation({
    summary: 'Add a key, which takes over in an hour (admin)',
    route: 'POST /lti/keys',
    body: rotationSchema,
    output: z.array(signingKeySchema),
    run: rotateSigningKey,
  }),
  setLaunchRule: operation({
    summary: "Say whether students must open an activity's assignment in the LMS (instructors)",
    route: 'PUT /assignments/:id/launch-rule',
    path: ASSIGNMENT,
    body: launchRuleSchema,
    output: assignmentSchema,
    run: (context, { assignmentId, ...rule }) => setLaunchRule(context, assignmentId, rule),
  }),
  getLmsSync: operation({
    summary: 'See how grades and the roster stand with the LMS (staff)',
    details: 'There is nothing until an LMS has launched the course.',
    route: 'GET /courses/:id/lms',
    path: COURSE,
    output: lmsSyncSchema,
    run: (context, { courseId }) => getLmsSync(context, courseId),
    graphql: {
      on: courseSchema,
      name: 'lms',
      output: lmsSyncSchema.nullable(),
      run: (context, { courseId }) => findLmsSync(context, courseId),
    },
  }),
  listPassbacks: operation({
    summary: 'List the grades for the LMS, those with a problem first (staff)',
    route: 'GET /courses/:id/lms/passbacks',
    path: COURSE,
    query: passbackQuerySchema,
    output: pageSchema(passbackSchema),
    run: (context, { courseId, ...query }) => listPassbacks(context, courseId, query),
    graphql: { on: lmsSyncSchema, name: 'passbacks' },
  }),
  resendGrades: operation({
    summary: 'Send now the grades that have not reached the LMS (instructors)',
    route: 'POST /courses/:id/lms/resend',
    status: 202,
    path: COURSE,
    body: resendSchema,
    output: lmsSyncSchema,
    run: (context, { courseId, ...filter }) => resendGrades(context, courseId, filter),
  }),
  checkLmsGrades: operation({
    summary: "Compare the grades with the LMS's gradebook now (staff)",
    route: 'POST /courses/:id/lms/check',
    status: 202,
    path: COURSE,
    output: lmsSyncSchema,
    run: (context, { courseId }) => requestGradeCheck(context, courseId),
  }),
  dismissLmsWarnings: operation({
    summary: 'Mark the grades that have failed or are outdated as skipped (instructors)',
    route: 'POST /courses/:id/lms/dismiss',
    path: COURSE,
    body: pairSchema,
    output: lmsSyncSchema,
    run: (context, { courseId, ...filter }) => dismissWarnings(context, courseId, filter),
  }),
  syncRoster: operation({
    summary: "Fetch the LMS's roster now (instructors)",
    details: '`rosterSyncedAt` moves when it is done.',
    route: 'POST /courses/:id/lms/roster-sync',
    status: 202,
    path: COURSE,
    output: lmsSyncSchema,
    run: (context, { courseId }) => requestRosterSync(context, courseId),
  }),
};
