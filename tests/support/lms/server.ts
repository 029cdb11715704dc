import type { IncomingMessage, ServerResponse } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { receiveDeepLink } from './deep-linking.ts';
import { faultyAnswer, type Faults } from './faults.ts';
import { Refusal, text, type Answer, type Incoming } from './http.ts';
import { publishKeys } from './keys.ts';
import { authorize, redirectToSchool } from './launch.ts';
import * as lineItems from './line-items.ts';
import type { Site } from './model.ts';
import { recordClose, showPage, showStorageFrame } from './pages.ts';
import { register, showConfiguration } from './registration.ts';
import { listGroups, listMembers } from './roster.ts';
import { listResults, receiveScore } from './scores.ts';
import { now } from './site.ts';
import { issueToken } from './tokens.ts';
import { paths, STORAGE_FRAME } from './vocabulary.ts';

export interface Logged {
  method: string;
  /** With its query string. */
  path: string;
  status: number | 'reset';
}

type Handler = (site: Site, request: Incoming) => Answer | Promise<Answer>;

function routesOf(site: Site): [string, Record<string, Handler>][] {
  const path = paths[site.kind];
  const start = site.kind === 'canvas' ? redirectToSchool : authorize;
  return [
    [path.configuration, { GET: showConfiguration }],
    [path.registration, { POST: register }],
    [path.jwks, { GET: publishKeys }],
    [path.authorization, { GET: start, POST: start }],
    ['/api/lti/authorize', site.kind === 'canvas' ? { GET: authorize } : {}],
    [path.deepLinkReturn, { POST: receiveDeepLink }],
    [path.token, { POST: issueToken }],
    [path.lineItems, { GET: lineItems.list, POST: lineItems.create }],
    [path.lineItem, { GET: lineItems.show, PUT: lineItems.update, DELETE: lineItems.remove }],
    [`${path.lineItem}/scores`, { POST: receiveScore }],
    [`${path.lineItem}/results`, { GET: listResults }],
    [path.roster, { GET: listMembers }],
    [path.groups, { GET: listGroups }],
    ['/pages/:page', { GET: showPage }],
    ['/registration-closed', { POST: recordClose }],
    [`/${STORAGE_FRAME}`, { GET: showStorageFrame }],
  ];
}

async function route(site: Site, request: Omit<Incoming, 'params'>) {
  if (site.kind === 'canvas' && !request.headers['user-agent']) {
    return text(403, 'Requests must have a User-Agent header');
  }
  for (const [path, handlers] of routesOf(site)) {
    const pattern = new RegExp(`^${path.replaceAll(/:(\w+)/g, '(?<$1>[^/]+)')}$`);
    const found = pattern.exec(request.url.pathname);
    if (!found) {
      continue;
    }
    try {
      const answer = await handlers[request.method]?.(site, {
        ...request,
        params: { ...found.groups },
      });
      return answer ?? text(site.kind === 'moodle' ? 405 : 404, 'No such method here');
    } catch (error) {
      return error instanceof Refusal ? error.answer : text(500, String(error));
    }
  }
  return text(404, 'Not found');
}

export function serve(site: Site, faults: Faults, log: Logged[]) {
  async function respond(request: IncomingMessage, response: ServerResponse) {
    const { method = 'GET', url: path = '/', headers } = request;
    const incoming = {
      method,
      url: new URL(site.url + path),
      headers,
      body: await readText(request),
    };
    const fault = await faults.meet(`${method} ${path}`);
    if (fault?.as === 'down' || fault?.as === 'lose-answer') {
      if (fault.as === 'lose-answer') {
        await route(site, incoming);
      }
      log.push({ method, path, status: 'reset' });
      request.socket.resetAndDestroy();
      return;
    }
    const answer = fault ? faultyAnswer(site.kind, fault) : await route(site, incoming);
    log.push({ method, path, status: answer.status });
    response.setHeader('date', new Date(now(site)).toUTCString());
    // With a string body Node would encode the headers as UTF-8 a second time.
    response.writeHead(answer.status, answer.headers).end(Buffer.from(answer.body));
  }
  return (request: IncomingMessage, response: ServerResponse) => {
    respond(request, response).catch(() => response.destroy());
  };
}
