import { z } from 'zod';
import { idSchema } from '../../../classroom/core/values.ts';
import {
  courseSessionsSchema,
  endCourseSessions,
  endSessions,
} from '../../../classroom/sign-in/revocation.ts';
import { signOut } from '../../../classroom/sign-in/sessions.ts';
import {
  courseLinksSchema,
  issueCourseSignInLinks,
  issueSignInLink,
  signInLinkSchema,
} from '../../../classroom/sign-in/sign-in-links.ts';
import { command, mutation } from '../fields.ts';

export const sessionMutations = {
  issueSignInLink: mutation({
    description: 'For yourself, or from the admin for anyone. `POST /v1/sessions` spends it.',
    args: { userId: idSchema },
    type: signInLinkSchema,
    resolve: (context, { userId }) => issueSignInLink(context, userId),
  }),
  issueCourseSignInLinks: mutation({
    description: 'From staff, for members whose role is lower. They reach this course only.',
    args: { courseId: idSchema, ...courseLinksSchema.shape },
    type: z.array(signInLinkSchema),
    resolve: (context, { courseId, ...who }) => issueCourseSignInLinks(context, courseId, who),
  }),
  signOut: command('End the session whose token this is.', {}, signOut),
  endSessions: command(
    "End all of a user's sessions and unused links. For themselves and the admin.",
    { userId: idSchema },
    (context, { userId }) => endSessions(context, userId),
  ),
  endCourseSessions: command(
    'End the sessions and unused links that are limited to this course. For instructors.',
    { courseId: idSchema, ...courseSessionsSchema.shape },
    (context, { courseId, ...whose }) => endCourseSessions(context, courseId, whose),
  ),
};
