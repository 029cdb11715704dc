import {
  issuedTokenSchema,
  issueToken,
  newTokenSchema,
} from '../../../classroom/accounts/tokens.ts';
import { createUser, newUserSchema, userSchema } from '../../../classroom/accounts/users.ts';
import { idSchema } from '../../../classroom/core/values.ts';
import { eraseUser } from '../../../classroom/privacy/erasure.ts';
import { revokeToken } from '../../../classroom/sign-in/revocation.ts';
import { command, mutation } from '../fields.ts';

export const accountMutations = {
  createUser: mutation({
    description: 'For the admin.',
    args: { input: newUserSchema },
    type: userSchema,
    resolve: (context, { input }) => createUser(context, input),
  }),
  eraseUser: command(
    'Erase a user and all their work, for good. For the admin.',
    { id: idSchema },
    (context, { id }) => eraseUser(context, id),
  ),
  issueToken: mutation({
    description: 'For the admin.',
    args: { userId: idSchema, input: newTokenSchema.optional() },
    type: issuedTokenSchema,
    resolve: (context, { userId, input = {} }) => issueToken(context, userId, input),
  }),
  revokeToken: command(
    'All that it made for its holder ends too. For its holder and the admin.',
    { id: idSchema },
    (context, { id }) => revokeToken(context, id),
  ),
};
