import { GraphQLScalarType } from 'graphql';

// Their values pass through as they are. The zod schema of each argument checks them.

export const DateTimeScalar = new GraphQLScalarType({
  name: 'DateTime',
  description: 'A time with a zone, like 2027-02-01T23:59:00+01:00. Replies give UTC.',
});

export const DateScalar = new GraphQLScalarType({
  name: 'Date',
  description: 'A day, like 2027-02-01.',
});

export const JsonScalar = new GraphQLScalarType({ name: 'JSON', description: 'A JSON object.' });
