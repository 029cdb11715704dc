// What /docs fills in must work as it stands, once the reader has given the ids in the path.
import { expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { EXAMPLES, PLACEHOLDERS } from '../../api/http/operations/examples.ts';
import { findExercise } from '../../grader/catalog/folders.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { ok } from '../support/course.ts';
import { UNSENT_MAIL } from '../support/mail-server.ts';
import { startReceiver } from '../support/receiver.ts';
import { buildWorld } from './access/world.ts';

interface Operation {
  operationId: string;
  parameters?: { name: string; required?: boolean }[];
  requestBody?: { content: Record<string, { example?: unknown }> };
}

async function documentedBodies({ admin }: TestApp) {
  const paths: Record<string, Record<string, Operation>> = (await ok(admin.get('/docs/json')))
    .paths;
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { operationId, parameters, requestBody }]) =>
      Object.entries(requestBody?.content ?? {})
        .slice(0, 1)
        .map(([type, { example }]) => ({ operationId, method, path, parameters, type, example })),
    ),
  );
}

/** With names for the world to fill: /v1/courses/{id} gives /v1/courses/$course. */
function inWorld(path: string): string {
  return path
    .replace(/users\/\{id\}/, 'users/$student')
    .replace(/(shared|saved)-comments\/\{id\}/, '$1-comments/$$$1Comment')
    .replace('{userId}', '$student')
    .replace('{exercise}', 'twice')
    .replace('{slug}', 'swap-values')
    .replace(/(\w+)s\/\{id\}/, '$1s/$$$1');
}

test('every body has an example, and each is accepted', async () => {
  await using service = await startApp({}, undefined, undefined, { mail: UNSENT_MAIL });
  using receiver = await startReceiver();
  await publish(service.store, await findExercise('swap-values'), undefined);
  const world = await buildWorld(service, receiver.url);
  const address = await service.address();
  const bodies = await documentedBodies(service);
  expect(bodies.filter(({ example }) => example === undefined)).toEqual([]);
  expect(bodies.map(({ operationId }) => operationId).toSorted()).toEqual(
    Object.keys(EXAMPLES).toSorted(),
  );

  const refusals = [];
  for (const { operationId, method, path, parameters, type, example } of bodies) {
    const exercises = ['twice', 'swap-values'].map((slug) => ({ slug, points: 10 }));
    await ok(service.admin.patch(world.fill('/v1/assignments/$assignment'), { exercises }));
    const body = (typeof example === 'string' ? example : JSON.stringify(example))
      .replaceAll(PLACEHOLDERS.site, receiver.url)
      .replace(PLACEHOLDERS.submissionId, world.fill('$submission'))
      .replace(PLACEHOLDERS.secret, world.fill('$signInSecret'));
    const waits = parameters?.some(({ name }) => name === 'wait');
    const revision = operationId.startsWith('reword') ? world.fill('$wording') : 'none';
    const needsRevision = parameters?.some(
      ({ name, required }) => name === 'ifRevision' && required,
    );
    const query = needsRevision ? `?ifRevision=${revision}` : waits ? '?wait=0' : '';
    const reply = await fetch(`${address}${world.fill(inWorld(path))}${query}`, {
      method: method.toUpperCase(),
      headers: { authorization: `Bearer ${world.tokens.admin}`, 'content-type': type },
      body,
    });
    const text = await reply.text();
    refusals.push(...(reply.ok ? [] : [`${operationId}: ${text}`]));
    await world.restore();
  }
  expect(refusals).toEqual([]);
});

test('the sample programs pass, and the sample exercise is published', async () => {
  await using service = await startApp();
  const { admin, store } = service;
  await publish(store, await findExercise('swap-values'), undefined);
  await service.addWorker();
  const sent = (path: string, operationId: string) =>
    ok(admin.post(`${path}?wait=120`, EXAMPLES[operationId]));
  expect(await sent('/v1/submissions', 'submit')).toMatchObject({ verdict: 'passed' });
  expect(await sent('/v1/runs', 'startRun')).toMatchObject({ report: { verdict: 'passed' } });
  expect(await sent('/v1/exercises', 'publishExercise')).toMatchObject({ status: 'published' });
});
