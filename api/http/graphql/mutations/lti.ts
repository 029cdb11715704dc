import { z } from 'zod';
import { idSchema } from '../../../classroom/core/values.ts';
import {
  createInvitation,
  createPlatform,
  deletePlatform,
  invitationSchema,
  newPlatformSchema,
  platformChangesSchema,
  platformSchema,
  updatePlatform,
} from '../../../classroom/lms/platforms.ts';
import {
  rotateSigningKey,
  rotationSchema,
  signingKeySchema,
} from '../../../classroom/lms/signing-keys.ts';
import {
  lmsSyncSchema,
  requestRosterSync,
  resendGrades,
  resendSchema,
} from '../../../classroom/lms/sync-status.ts';
import { command, mutation } from '../fields.ts';

export const ltiMutations = {
  createLtiInvitation: mutation({
    description: 'Make an address with which one LMS can register itself. For the admin.',
    type: invitationSchema,
    resolve: createInvitation,
  }),
  createLtiPlatform: mutation({
    description: 'Register an LMS by hand. For the admin.',
    args: { input: newPlatformSchema },
    type: platformSchema,
    resolve: (context, { input }) => createPlatform(context, input),
  }),
  updateLtiPlatform: mutation({
    args: { id: idSchema, input: platformChangesSchema },
    type: platformSchema,
    resolve: (context, { id, input }) => updatePlatform(context, id, input),
  }),
  deleteLtiPlatform: command('Refused if it has courses.', { id: idSchema }, (context, { id }) =>
    deletePlatform(context, id),
  ),
  rotateSigningKey: mutation({
    description: 'Add a key, which takes over in an hour. For the admin.',
    args: rotationSchema.shape,
    type: z.array(signingKeySchema),
    resolve: rotateSigningKey,
  }),
  resendGrades: mutation({
    description: 'Send now the grades that have not reached the LMS.',
    args: { courseId: idSchema, ...resendSchema.shape },
    type: lmsSyncSchema,
    resolve: (context, { courseId, ...filter }) => resendGrades(context, courseId, filter),
  }),
  syncRoster: mutation({
    description: "Fetch the LMS's roster now. `rosterSyncedAt` moves when it is done.",
    args: { courseId: idSchema },
    type: lmsSyncSchema,
    resolve: (context, { courseId }) => requestRosterSync(context, courseId),
  }),
};
