import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';

export interface Received {
  method: string | undefined;
  path: string | undefined;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A server of the test's own on a loopback address, which keeps what it is sent. */
export async function startReceiver(
  answer: (response: ServerResponse, request: Received, count: number) => unknown = (response) =>
    response.end(),
  host = '127.0.0.1',
) {
  const received: Received[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const one = { method: request.method, path: request.url, headers: request.headers, body };
      return answer(response, one, received.push(one));
    });
  });
  await once(server.listen(0, host), 'listening');
  const address = server.address();
  const port = typeof address === 'object' ? address?.port : undefined;
  return {
    url: `http://${host}:${port}`,
    port,
    received,
    [Symbol.dispose]() {
      server.close().closeAllConnections();
    },
  };
}
