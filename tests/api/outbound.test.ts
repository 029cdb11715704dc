// Every address here is a server that the test itself starts.
import { expect, test } from 'vitest';
import { callOut, type Call } from '../../api/outbound/call.ts';
import { startReceiver } from '../support/receiver.ts';

const BY_NAME = { allow: ['allowed.test'], plainHttp: true };
const LOOPBACK = { allow: ['127.0.0.1'], plainHttp: true };
const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }];

function post(url: string, more: Partial<Call> = {}): Call {
  return {
    url,
    method: 'POST',
    headers: { authorization: 'Bearer sample' },
    body: 'sample',
    seconds: 60,
    largestBytes: 100,
    ...more,
  };
}

test('a name that resolves to loopback is never connected to', async () => {
  using server = await startReceiver();
  await expect(
    callOut(post(`http://other.test:${server.port}`), BY_NAME, toLoopback),
  ).rejects.toThrow('private or loopback');
  expect(server.received).toEqual([]);
});

test('the connection goes to the address that was judged, with no second lookup', async () => {
  using server = await startReceiver();
  let lookups = 0;
  const { status } = await callOut(post(`http://allowed.test:${server.port}`), BY_NAME, () => {
    lookups += 1;
    return toLoopback();
  });
  expect([status, lookups, server.received[0]?.headers.host]).toEqual([
    200,
    1,
    `allowed.test:${server.port}`,
  ]);
});

test('a redirect is judged like the first address', async () => {
  using inner = await startReceiver();
  using outer = await startReceiver((response) =>
    response.writeHead(307, { location: inner.url }).end(),
  );
  await expect(
    callOut(post(`http://allowed.test:${outer.port}`), BY_NAME, toLoopback),
  ).rejects.toThrow('private or loopback');
  expect([outer.received.length, inner.received.length]).toEqual([1, 0]);
});

test('an allowed redirect keeps the body, and leaves the token behind', async () => {
  using inner = await startReceiver();
  using outer = await startReceiver((response) =>
    response.writeHead(308, { location: inner.url }).end(),
  );
  await callOut(post(outer.url), LOOPBACK);
  expect(inner.received).toMatchObject([{ method: 'POST', body: 'sample' }]);
  expect(inner.received[0]?.headers.authorization).toBeUndefined();
});

test('a redirect that would lose the body is not followed, and a loop ends', async () => {
  using server = await startReceiver((response, { path }) =>
    response.writeHead(Number(path?.slice(1)), { location: path }).end(),
  );
  expect((await callOut(post(`${server.url}/302`), LOOPBACK)).status).toBe(302);
  await expect(callOut(post(`${server.url}/307`), LOOPBACK)).rejects.toThrow('more than 3 times');
});

test('an answer that never ends is cut off by its size, or by the time', async () => {
  using server = await startReceiver((response, { path }) =>
    response.write(path === '/large' ? 'x'.repeat(500) : 'x'),
  );
  expect(await callOut(post(`${server.url}/large`), LOOPBACK)).toMatchObject({
    body: 'x'.repeat(100),
    isCutShort: true,
  });
  await expect(callOut(post(server.url, { seconds: 0.2 }), LOOPBACK)).rejects.toThrow(
    'no answer in 0.2 s',
  );
});
