import { setTimeout as sleep } from 'node:timers/promises';
import { isObjectType, parse, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { buildSchema } from '../../../api/http/graphql/schema.ts';
import { useApp } from '../../support/app.ts';
import { UNSENT_MAIL } from '../../support/mail-server.ts';
import { startReceiver } from '../../support/receiver.ts';
import { TWICE_PROGRAM } from '../../support/sandbox.ts';
import { subscribe } from '../../support/subscribe.ts';
import { ACTORS } from './row.ts';
import { TABLE } from './table.ts';
import { buildWorld } from './world.ts';

const service = useApp({ worker: false, mail: UNSENT_MAIL });
let world: Awaited<ReturnType<typeof buildWorld>>;

beforeAll(async () => {
  const receiver = await startReceiver();
  world = await buildWorld(service(), receiver.url);
  return () => receiver[Symbol.dispose]();
});

async function askRest(token: string | undefined, request: string): Promise<string> {
  const [, method, path, body] = /^(\w+) (\S+) ?(.*)$/.exec(world.fill(request)) ?? [];
  const headers = {
    'content-type': 'application/json',
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const reply = await fetch(`${await service().address()}${path}`, {
    method,
    headers,
    ...(body && { body }),
  });
  await (path?.endsWith('/events') ? reply.body?.cancel() : reply.text());
  return reply.ok ? 'ok' : String(reply.status);
}

async function firstEvent(token: string | undefined, query: string) {
  await using stream = subscribe(await service().address(), token, query);
  let errors: object[] | undefined;
  void stream.ended.then((ended) => (errors = ended));
  for (;;) {
    if (stream.events.length > 0 || errors) {
      return {
        data: stream.events[0],
        errors: stream.events[0]?.errors ?? (errors?.length ? errors : undefined),
      };
    }
    await world.makeEvent();
    await sleep(20);
  }
}

async function askGraphql(token: string | undefined, text: string): Promise<string> {
  const query = world.fill(text);
  const { data, errors } = query.startsWith('subscription')
    ? await firstEvent(token, query)
    : await service().client(token).graphql(query, { files: TWICE_PROGRAM });
  if (errors) {
    return String(errors[0].extensions.status);
  }
  // A link that is quietly null would otherwise pass for access.
  const shown = JSON.stringify(data, (key, value) => (key === 'mayBeNull' ? undefined : value));
  return shown.includes('null') ? shown : 'ok';
}

const CASES = TABLE.flatMap(({ rest, graphql, answers }) => [
  ...(rest ? [{ request: rest, ask: askRest, writes: !rest.startsWith('GET'), answers }] : []),
  ...(graphql
    ? [{ request: graphql, ask: askGraphql, writes: graphql.startsWith('mutation'), answers }]
    : []),
]);

test.each(CASES)('$request', async ({ request, ask, writes, answers }) => {
  const got: Record<string, string> = {};
  for (const actor of ACTORS) {
    got[actor] = await ask(world.tokens[actor], request);
    if (writes && got[actor] === 'ok') {
      await world.restore();
    }
  }
  expect(got).toEqual(Object.fromEntries(ACTORS.map((actor, index) => [actor, answers[index]])));
});

/** Every route that fastify has, whether or not the OpenAPI document shows it. */
function registeredRoutes(): string[] {
  const parents: string[] = [];
  return service()
    .app.printRoutes({ commonPrefix: false })
    .split('\n')
    .flatMap((line) => {
      const [, indent = '', part = '', methods = ''] =
        /^(.*?)[├└]── (\S+)(?: \((.*)\))?/.exec(line) ?? [];
      parents.length = indent.length / 4;
      parents.push(part);
      return methods
        .split(', ')
        .filter((method) => method && method !== 'HEAD')
        .map((method) => `${method} ${parents.join('')}`);
    });
}

test('every REST route has a row', () => {
  const tried = TABLE.flatMap(({ rest }) => rest?.split(/[ ?]/, 2).join(' ') ?? []);
  const routes = registeredRoutes().filter((route) => !/ \/(graphql$|assets|docs\/)/.test(route));
  const hasRow = (route: string) =>
    tried.some((one) => new RegExp(`^${route.replaceAll(/:[^/]+/g, '[^/]+')}$`).test(one));
  expect(routes).toContain('PUT /v1/courses/:id/members/:userId');
  expect(routes.filter((route) => !hasRow(route))).toEqual([]);
});

test('every GraphQL field that fetches anything has a row', () => {
  const schema = buildSchema();
  const tried = new Set<string>();
  for (const query of TABLE.flatMap(({ graphql }) => graphql ?? [])) {
    const place = new TypeInfo(schema);
    visit(
      parse(query),
      visitWithTypeInfo(place, {
        Field: ({ name }) => void tried.add(`${place.getParentType()?.name}.${name.value}`),
      }),
    );
  }
  const fetching = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter(({ name }) => !/^__|^PageInfo$|Connection$/.test(name))
    .flatMap((type) =>
      Object.values(type.getFields()).flatMap(({ name, resolve }) =>
        resolve ? `${type.name}.${name}` : [],
      ),
    );
  expect(fetching).toContain('Subscription.courseResults');
  expect(fetching.filter((field) => !tried.has(field))).toEqual([]);
});

test("lists that a classmate may ask for hold nothing of the student's", async () => {
  const { data } = await service()
    .client(world.tokens.otherStudent)
    .graphql(
      world.fill(`{
      submissions { totalCount }
      course(id: "$course") { submissions(misconception: "leak") { totalCount } }
      assignment(id: "$assignment") { submissions { nodes { id } } extensions { nodes { userId } } }
    }`),
    );
  expect(data).toEqual({
    submissions: { totalCount: 0 },
    course: { submissions: { totalCount: 0 } },
    assignment: { submissions: { nodes: [] }, extensions: { nodes: [] } },
  });
});

test.each(['instructor', 'key'] as const)(
  "the %s sees a student's assigned work, and not their practice",
  async (actor) => {
    const reply = await service()
      .client(world.tokens[actor])
      .get(world.fill('/v1/submissions?userId=$student'));
    expect(reply.json().items).toMatchObject([{ id: world.fill('$submission') }]);
  },
);

test('a key reaches none of the other courses of whoever made it', async () => {
  const key = service().client(world.tokens.key);
  expect((await key.get('/v1/courses')).json().items).toMatchObject([
    { id: world.fill('$course') },
  ]);
  expect((await key.get(world.fill('/v1/courses/$unusedCourse/members'))).statusCode).toBe(404);
});
