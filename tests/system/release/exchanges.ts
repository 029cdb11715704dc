import type { InjectOptions } from 'fastify';
import type { TestApp } from '../../support/app.ts';

/** A request, and what a release replied to it. */
export interface Exchange {
  token?: string;
  method: InjectOptions['method'];
  path: string;
  payload?: object;
  headers?: object;
  status: number;
  type?: string;
  location?: string;
  json?: object;
  text?: string;
  /** In place of `text`, where the look may change, as that of a page or a picture may. */
  phrases?: string[];
}

/** The same request with today's reply. Compare it by `toMatchObject`, which allows further fields. */
export async function replay(service: TestApp, released: Exchange): Promise<Exchange> {
  const { token, method, path, payload, headers } = released;
  const reply = await service.client(token).send(method, path, payload, headers);
  const type = reply.headers['content-type']?.toString().split(';')[0];
  return {
    ...released,
    status: reply.statusCode,
    type,
    location: reply.headers.location,
    json: type?.endsWith('json') ? reply.json() : undefined,
    text: reply.body,
    phrases: released.phrases?.filter((phrase) => reply.body.includes(phrase)),
  };
}
