import { z } from 'zod';
import { isFinished } from '../../classroom/core/values.ts';
import { askForComparison, newComparisonSchema } from '../../classroom/similarity/asking.ts';
import {
  comparisonSchema,
  comparisonSummarySchema,
  getComparison,
  getSimilarPair,
  listComparisons,
  pairInFullSchema,
} from '../../classroom/similarity/comparisons.ts';
import { COSTS } from './costs.ts';
import { ASSIGNMENT, ID, operation, waitQuery } from './operation.ts';

export const similarityOperations = {
  compareAnswers: operation({
    summary: "Look for copied work among an exercise's answers (staff)",
    details:
      'It is evidence for a person to read, and changes no grade. Asking again gives a current answer.',
    route: 'POST /assignments/:id/similarity',
    path: ASSIGNMENT,
    query: waitQuery(60),
    input: newComparisonSchema,
    output: comparisonSchema,
    queued: { at: '/comparisons', isFinished },
    run: async (context, { assignmentId, input, wait }) =>
      getComparison(context, await askForComparison(context, assignmentId, input), wait),
  }),
  listComparisons: operation({
    summary: "List an assignment's comparisons, the last that was asked for first (staff)",
    route: 'GET /assignments/:id/similarity',
    path: ASSIGNMENT,
    output: z.array(comparisonSummarySchema),
    run: (context, { assignmentId }) => listComparisons(context, assignmentId),
    graphql: { name: 'comparisons' },
  }),
  getComparison: operation({
    summary: 'Get a comparison, without starting another (staff)',
    route: 'GET /comparisons/:id',
    path: ID,
    query: waitQuery(0),
    output: comparisonSchema,
    run: (context, { id, wait }) => getComparison(context, id, wait),
    graphql: { name: 'comparison', cost: COSTS.insight },
  }),
  getSimilarPair: operation({
    summary: 'Get the lines that match in a pair of answers (staff)',
    route: 'GET /similar-pairs/:id',
    path: ID,
    output: pairInFullSchema,
    run: (context, { id }) => getSimilarPair(context, id),
    graphql: { name: 'similarPair' },
  }),
};
