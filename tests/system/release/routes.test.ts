import {
  buildClientSchema,
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  getIntrospectionQuery,
  isInputObjectType,
  type GraphQLSchema,
} from 'graphql';
import { describe, expect, test } from 'vitest';
import { ADMIN_TOKEN, useApp } from '../../support/app.ts';
import { replay } from './exchanges.ts';
import { openApiBreaks } from './openapi-breaks.ts';
import { RELEASES } from './releases.ts';

// A worker adds its own metrics.
const service = useApp({ worker: true });

/** findDangerousChanges looks only at the defaults of arguments. */
function inputDefaults(schema: GraphQLSchema) {
  const defaults = Object.values(schema.getTypeMap())
    .filter(isInputObjectType)
    .flatMap((type) =>
      Object.values(type.getFields()).map((one) => [`${type.name}.${one.name}`, one.defaultValue]),
    );
  return Object.fromEntries(defaults.filter(([, value]) => value !== undefined));
}

describe.each(RELEASES)('a client of $name', (release) => {
  test('finds all that it knew in the OpenAPI document', async () => {
    const today = (await service().admin.get('/openapi.json')).json();
    expect(openApiBreaks(release.json('openapi.json'), today)).toEqual([]);
  });

  test('finds all that it knew in the GraphQL schema', async () => {
    const released = buildSchema(release.text('schema.graphql'));
    const today = buildClientSchema((await service().admin.graphql(getIntrospectionQuery())).data);
    const changedDefaults = findDangerousChanges(released, today).filter(
      ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
    );
    expect([...findBreakingChanges(released, today), ...changedDefaults]).toEqual([]);
    expect(inputDefaults(today)).toMatchObject(inputDefaults(released));
  });

  test('gets the same answers from the routes that OpenAPI leaves out', async () => {
    for (const route of release.json('hidden-routes.json')) {
      const exchange = { ...route, token: route.token && ADMIN_TOKEN };
      expect.soft(await replay(service(), exchange), exchange.path).toMatchObject(exchange);
    }
  });
});
