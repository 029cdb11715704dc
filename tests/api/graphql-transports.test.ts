import { once } from 'node:events';
import { serverAudits } from 'graphql-http';
import { expect, test } from 'vitest';
import { ADMIN_TOKEN, useApp } from '../support/app.ts';
import { subscribe } from '../support/subscribe.ts';

const service = useApp({ worker: false });

test("it passes graphql-http's audit, in all that must hold", async () => {
  const audits = serverAudits({ url: `${await service().address()}/graphql` });
  const required = audits.filter(({ name }) => name.startsWith('MUST'));
  const results = await Promise.all(required.map(({ fn }) => fn()));
  expect(results.length).toBeGreaterThan(10);
  expect(results.filter(({ status }) => status !== 'ok')).toEqual([]);
});

test('a WebSocket carries queries and mutations, under the rules that HTTP has', async () => {
  const student = await service().newStudent();
  async function ask(token: string | undefined, query: string) {
    await using stream = subscribe(await service().address(), token, query);
    const errors = await stream.ended;
    return stream.events[0] ?? { errors };
  }
  const create = 'mutation { createUser(input: {name: "Sample"}) { name } }';
  expect(await ask(student.token, '{ me { id } }')).toEqual({ id: student.id });
  expect(await ask(ADMIN_TOKEN, create)).toEqual({ name: 'Sample' });
  expect((await ask(student.token, create)).errors).toMatchObject([
    { path: ['createUser'], extensions: { code: 'FORBIDDEN' } },
  ]);
  expect((await ask(undefined, '{ me { id } }')).errors).toMatchObject([
    { extensions: { code: 'UNAUTHENTICATED' } },
  ]);
  expect((await ask(student.token, '{ me {\n  nothing } }')).errors).toMatchObject([
    { message: expect.stringContaining('"nothing"'), locations: [{ line: 2, column: 3 }] },
  ]);
});

async function connect(messages: unknown[], protocol = 'graphql-transport-ws') {
  const url = `${(await service().address()).replace('http', 'ws')}/graphql`;
  const socket = new WebSocket(url, protocol);
  const received: object[] = [];
  socket.addEventListener('message', ({ data }) => received.push(JSON.parse(data)));
  const closeCode = once(socket, 'close').then(([{ code }]) => code);
  await once(socket, 'open');
  const send = (message: unknown) => socket.send(JSON.stringify(message));
  messages.forEach(send);
  return { received, closeCode, send, [Symbol.dispose]: () => socket.close() };
}

const init = (token: string) => ({
  type: 'connection_init',
  payload: { Authorization: `Bearer ${token}` },
});

test('a socket is closed unless it authenticates, and an idle one that has stays open', async () => {
  const { id, token } = await service().newStudent();
  using idle = await connect([init(token)]);
  using silent = await connect([]);
  using unknown = await connect([init('sample-unknown-token')]);
  expect([await silent.closeCode, await unknown.closeCode]).toEqual([4401, 4401]);
  idle.send({ type: 'subscribe', id: '1', payload: { query: '{ me { id } }' } });
  await expect
    .poll(() => idle.received)
    .toContainEqual({ type: 'next', id: '1', payload: { data: { me: { id } } } });
});

test.each([
  ['a second greeting', [init(ADMIN_TOKEN), init(ADMIN_TOKEN)], 4429],
  ['a message that is no object', [null], 4400],
])('%s closes the socket', async (_, messages, code) => {
  using socket = await connect(messages);
  expect(await socket.closeCode).toBe(code);
});

test('the older protocol, graphql-ws, is held to the same rules', async () => {
  const start = (id: string, query: unknown) => ({ type: 'start', id, payload: { query } });
  using socket = await connect(
    [init(ADMIN_TOKEN), start('1', { kind: 'Document' }), start('2', '{ me { name } }')],
    'graphql-ws',
  );
  await expect
    .poll(() => socket.received)
    .toContainEqual({ type: 'data', id: '2', payload: { data: { me: { name: 'Admin' } } } });
  expect(socket.received).toContainEqual({
    type: 'error',
    id: '1',
    payload: [expect.objectContaining({ extensions: { code: 'INVALID', status: 400 } })],
  });
});
