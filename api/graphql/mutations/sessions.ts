import { z } from 'zod';
import { signOut } from '../../classroom/sessions.ts';
import {
  classLinksSchema,
  issueClassLinks,
  issueSignInLink,
  signInLinkSchema,
} from '../../classroom/sign-in-links.ts';
import { idSchema } from '../../classroom/values.ts';
import { mutation, removal } from '../fields.ts';

export const sessionMutations = {
  issueSignInLink: mutation({
    description: 'For yourself, or from the admin for anyone. `POST /v1/sessions` spends it.',
    args: { userId: idSchema },
    type: signInLinkSchema,
    resolve: (context, { userId }) => issueSignInLink(context, userId),
  }),
  issueCourseSignInLinks: mutation({
    description: 'From staff, for members whose role is lower. They reach this course only.',
    args: { courseId: idSchema, ...classLinksSchema.shape },
    type: z.array(signInLinkSchema),
    resolve: (context, { courseId, ...who }) => issueClassLinks(context, courseId, who),
  }),
  signOut: removal('End the session whose token this is.', {}, signOut),
};
