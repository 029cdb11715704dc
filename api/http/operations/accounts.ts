import {
  addInstructor,
  appointmentSchema,
  newInstructorSchema,
  setInstructor,
} from '../../classroom/accounts/instructors.ts';
import {
  issuedTokenSchema,
  issueOwnToken,
  issueToken,
  listTokens,
  newTokenSchema,
  tokenSchema,
} from '../../classroom/accounts/tokens.ts';
import {
  createUser,
  getUser,
  listUsers,
  newUserSchema,
  userQuerySchema,
  userSchema,
} from '../../classroom/accounts/users.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { eraseUser } from '../../classroom/privacy/erasure.ts';
import { revokeToken } from '../../classroom/sign-in/revocation.ts';
import { COSTS } from './costs.ts';
import { ID, operation, USER } from './operation.ts';

export const userOperations = {
  getMe: operation({
    summary: 'Get the user that the token belongs to',
    route: 'GET /me',
    output: userSchema,
    run: (context) => getUser(context, context.actor.id),
    graphql: { name: 'me', isNullable: false, cost: COSTS.batched },
  }),
  createUser: operation({
    summary: 'Create a user (admin)',
    route: 'POST /users',
    status: 201,
    input: newUserSchema,
    output: userSchema,
    run: (context, { input }) => createUser(context, input),
  }),
  listUsers: operation({
    summary: 'List users, newest first (admin)',
    route: 'GET /users',
    query: userQuerySchema,
    output: pageSchema(userSchema),
    run: listUsers,
    graphql: { name: 'users' },
  }),
  getUser: operation({
    summary: 'Get a user',
    route: 'GET /users/:id',
    path: ID,
    output: userSchema,
    run: (context, { id }) => getUser(context, id),
    graphql: { name: 'user' },
  }),
  addInstructor: operation({
    summary: 'Make an instructor of whoever has an address, or of a new user (admin)',
    details: 'An instructor may create courses and publish exercises.',
    route: 'POST /instructors',
    input: newInstructorSchema,
    output: userSchema,
    run: (context, { input }) => addInstructor(context, input),
  }),
  setInstructor: operation({
    summary: 'Make a user an instructor, or take that back (admin)',
    route: 'PUT /users/:id/instructor',
    path: USER,
    body: appointmentSchema,
    output: userSchema,
    run: (context, { userId, ...appointment }) => setInstructor(context, userId, appointment),
  }),
  eraseUser: operation({
    summary: 'Erase a user and all their work, for good (admin)',
    route: 'DELETE /users/:id',
    path: ID,
    run: (context, { id }) => eraseUser(context, id),
  }),
};

export const tokenOperations = {
  issueToken: operation({
    summary: 'Issue a token (admin)',
    route: 'POST /users/:id/tokens',
    status: 201,
    path: USER,
    input: newTokenSchema.optional(),
    output: issuedTokenSchema,
    run: (context, { userId, input = {} }) => issueToken(context, userId, input),
  }),
  issueOwnToken: operation({
    summary: 'Issue a token for yourself (anyone whose token has their whole account)',
    details: 'It expires no later than the token that you send.',
    route: 'POST /tokens',
    status: 201,
    input: newTokenSchema.optional(),
    output: issuedTokenSchema,
    run: (context, { input = {} }) => issueOwnToken(context, input),
  }),
  listTokens: operation({
    summary: "List a user's tokens, without their secrets (the user, or the admin)",
    route: 'GET /users/:id/tokens',
    path: ID,
    query: pageQuerySchema,
    output: pageSchema(tokenSchema),
    run: (context, { id, ...query }) => listTokens(context, id, query),
    graphql: { on: userSchema, name: 'tokens' },
  }),
  revokeToken: operation({
    summary: 'Revoke a token, and all that it made for its holder (its holder, or the admin)',
    route: 'DELETE /tokens/:id',
    path: ID,
    run: (context, { id }) => revokeToken(context, id),
  }),
};
