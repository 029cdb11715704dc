// No client can keep the server from stopping.
import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { ADMIN_TOKEN, startApp, type TestApp } from '../support/app.ts';

/** A client that sends `text`, and then nothing unless it is told to. It never hangs up. */
async function dial(running: TestApp, text: string) {
  const { port } = new URL(await running.address());
  const accepted = once(running.app.server, 'connection');
  const socket = connect({ host: '127.0.0.1', port: Number(port), allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  const client = { socket, heard: '', served: (await accepted)[0] };
  socket.on('data', (chunk) => (client.heard += chunk)).on('error', () => {});
  socket.write(text);
  await expect.poll(() => client.served.bytesRead).toBe(text.length);
  return client;
}

const head = (...lines: string[]) => [...lines, 'Host: localhost', '', ''].join('\r\n');

const BODY = '{"name":"Sample student"}';
const POST = head(
  'POST /v1/users HTTP/1.1',
  `Authorization: Bearer ${ADMIN_TOKEN}`,
  'Content-Type: application/json',
  `Content-Length: ${BODY.length}`,
);

test('an unused connection is dropped, while a request under way still gets its answer', async () => {
  await using running = await startApp();
  const unused = await dial(running, '');
  const slow = await dial(running, POST);

  const closed = running.app.close();
  await expect.poll(() => unused.served.destroyed).toBe(true);
  slow.socket.write(BODY);
  await closed;
  await expect.poll(() => slow.heard).toMatch(/^HTTP\/1.1 201 /);
});

test('clients that stall are cut off', async () => {
  await using running = await startApp();
  const upgrade = head(
    'GET /graphql HTTP/1.1',
    'Connection: Upgrade',
    'Upgrade: websocket',
    'Sec-WebSocket-Version: 13',
    `Sec-WebSocket-Key: ${Buffer.alloc(16).toString('base64')}`,
    'Sec-WebSocket-Protocol: graphql-transport-ws',
  );
  const inHeaders = await dial(running, 'GET /healthz HTTP/1.1\r\nHo');
  const inBody = await dial(running, `${POST}{`);
  const webSocket = await dial(running, upgrade);
  await expect.poll(() => webSocket.heard).toMatch(/^HTTP\/1.1 101 /);

  await running.app.close();
  expect([inHeaders, inBody, webSocket].map(({ served }) => served.destroyed)).toEqual([
    true,
    true,
    true,
  ]);
});
