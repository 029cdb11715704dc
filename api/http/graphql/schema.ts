import { GraphQLObjectType, GraphQLSchema } from 'graphql';
import type { Args } from '../operations/operation.ts';
import { buildFields, type Field } from './fields.ts';
import { mutations, readsOn } from './operations.ts';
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
  const root = (name: string, fields: Record<string, Field<Args>>): GraphQLObjectType =>
    new GraphQLObjectType({ name, fields: () => buildFields(fields, types) });
  return new GraphQLSchema({
    query: root('Query', readsOn()),
    mutation: root('Mutation', mutations()),
    subscription: root('Subscription', subscriptions),
  });
}
