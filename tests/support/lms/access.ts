import { bearerOf, contentType, json, Refusal, type Incoming } from './http.ts';
import type { Site } from './model.ts';
import { now } from './site.ts';
import { mediaTypes } from './vocabulary.ts';

export function refusal(site: Site, status: number, reason: string) {
  const body = site.kind === 'moodle' ? { status, reason } : { errors: { message: reason } };
  return new Refusal(json(status, body));
}

function hasMediaType(site: Site, request: Incoming, type: string) {
  const { accept } = request.headers;
  if (request.method === 'DELETE') {
    return true;
  }
  if (site.kind === 'canvas') {
    return (
      request.method === 'GET' || [type, 'application/json'].includes(contentType(request) ?? '')
    );
  }
  // Moodle compares the whole header, so a charset or a second type spoils it.
  if (request.method === 'GET') {
    return !accept || accept === type || (type === mediaTypes.roster && accept.includes('*/*'));
  }
  return request.headers['content-type'] === type;
}

/** The checks that every service makes. Any one of `scopes` is enough. */
export function admit(site: Site, request: Incoming, scopes: string[], mediaType: string) {
  if (!hasMediaType(site, request, mediaType)) {
    throw refusal(site, 400, `The media type must be ${mediaType}`);
  }
  const token = site.accessTokens.get(bearerOf(request));
  const tool = site.tools.find(({ clientId }) => clientId === token?.clientId);
  if (!token || !tool || token.expiresAt <= now(site)) {
    throw refusal(site, 401, 'Invalid or expired access token');
  }
  if (!scopes.some((scope) => token.scopes.includes(scope))) {
    throw refusal(site, 401, 'Insufficient permissions');
  }
  const typeId = request.params.deployment ?? request.url.searchParams.get('type_id');
  if (site.kind === 'moodle' && typeId !== tool.deploymentId) {
    throw refusal(site, 401, 'type_id is missing or belongs to another tool');
  }
  const course = site.courses.find(({ id }) => String(id) === request.params.course);
  if (!course) {
    throw refusal(site, 404, 'No such course');
  }
  if (site.kind === 'canvas' && course.concluded && mediaType !== mediaTypes.roster) {
    throw refusal(site, 422, 'This course has concluded');
  }
  return { tool, course };
}

export function admitToColumn(site: Site, request: Incoming, scopes: string[], mediaType: string) {
  const { tool, course } = admit(site, request, scopes, mediaType);
  const column = course.columns.find(({ id }) => String(id) === request.params.column);
  if (!column) {
    throw refusal(site, 404, 'No such line item');
  }
  if (column.tool.clientId !== tool.clientId) {
    throw refusal(
      site,
      site.kind === 'moodle' ? 403 : 401,
      'The line item belongs to another tool',
    );
  }
  return { tool, course, column };
}
