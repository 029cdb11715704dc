import { GraphQLObjectType, GraphQLSchema } from 'graphql';
import { buildFields, type Field } from './fields.ts';
import { accountMutations } from './mutations/accounts.ts';
import { assignmentMutations } from './mutations/assignments.ts';
import { courseMutations } from './mutations/courses.ts';
import { exerciseMutations } from './mutations/exercises.ts';
import { gradeMutations } from './mutations/grades.ts';
import { integrationMutations } from './mutations/integrations.ts';
import { ltiMutations } from './mutations/lti.ts';
import { sessionMutations } from './mutations/sessions.ts';
import { workMutations } from './mutations/work.ts';
import { queries } from './queries.ts';
import { subscriptions } from './subscriptions.ts';
import { assignmentTypes } from './types/assignments.ts';
import { courseTypes } from './types/courses.ts';
import { insightTypes } from './types/insights.ts';
import { submissionTypes } from './types/submissions.ts';
import { traceTypes } from './types/traces.ts';
import { createTypes } from './zod-types.ts';

export function buildSchema(): GraphQLSchema {
  const types = createTypes([
    ...courseTypes,
    ...assignmentTypes,
    ...insightTypes,
    ...submissionTypes,
    ...traceTypes,
  ]);
  const root = (name: string, fields: Record<string, Field<unknown>>): GraphQLObjectType =>
    new GraphQLObjectType({ name, fields: () => buildFields(fields, types) });
  return new GraphQLSchema({
    query: root('Query', queries),
    mutation: root('Mutation', {
      ...workMutations,
      ...exerciseMutations,
      ...accountMutations,
      ...sessionMutations,
      ...courseMutations,
      ...assignmentMutations,
      ...gradeMutations,
      ...integrationMutations,
      ...ltiMutations,
    }),
    subscription: root('Subscription', subscriptions),
  });
}
