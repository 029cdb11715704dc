import { placeQuerySchema } from '../../classroom/assignments/places.ts';
import {
  deleteDraft,
  draftSlugSchema,
  getDraft,
  newDraftSchema,
  saveDraft,
} from '../../classroom/drafts/drafts.ts';
import { draftSchema, savedDraftSchema } from '../../classroom/drafts/stored-drafts.ts';
import {
  issueSubmitToken,
  revokeSubmitToken,
  submitScopeSchema,
  submitTokenSchema,
} from '../../classroom/drafts/submit-tokens.ts';
import { operation } from './operation.ts';

const PLACE = { path: { slug: draftSlugSchema }, query: placeQuerySchema };

export const draftOperations = {
  saveDraft: operation({
    summary: 'Save your draft of an exercise. Nothing is handed in',
    route: 'PUT /drafts/:slug',
    ...PLACE,
    input: newDraftSchema,
    output: savedDraftSchema,
    run: (context, { input, ...place }) => saveDraft(context, place, input),
  }),
  getDraft: operation({
    summary: 'Get your draft of an exercise, and the code that is set aside with it',
    route: 'GET /drafts/:slug',
    ...PLACE,
    output: draftSchema,
    run: getDraft,
    graphql: { name: 'draft', cost: { own: 2000 } },
  }),
  deleteDraft: operation({
    summary: 'Delete your draft of an exercise, and the code that is set aside with it',
    route: 'DELETE /drafts/:slug',
    ...PLACE,
    run: deleteDraft,
  }),
  issueSubmitToken: operation({
    summary: 'Issue a token that can only submit one exercise for you',
    details:
      'It ends your last one for the same exercise and assignment. It expires with the token that you send, or within 30 days.',
    route: 'POST /submit-tokens',
    status: 201,
    input: submitScopeSchema,
    output: submitTokenSchema,
    run: (context, { input }) => issueSubmitToken(context, input),
  }),
  revokeSubmitToken: operation({
    summary: 'Revoke the token that submits an exercise for you, if you have one',
    route: 'DELETE /submit-tokens',
    query: submitScopeSchema,
    run: revokeSubmitToken,
  }),
};
