import { z } from 'zod';
import { admit, admitToColumn, refusal } from './access.ts';
import { json, jsonOf, text, type Incoming } from './http.ts';
import type { Column, Course, Site } from './model.ts';
import { gradebookPage, withLink } from './paging.ts';
import { urlOf } from './site.ts';
import { mediaTypes, scopes } from './vocabulary.ts';

const reading = [scopes.lineItem, scopes.readLineItem];
const writing = [scopes.lineItem];

const lineItemSchema = z.object({
  label: z.string().min(1),
  scoreMaximum: z.number().positive(),
  resourceId: z.string().nullish(),
  tag: z.string().nullish(),
  resourceLinkId: z.string().nullish(),
});

function readLineItem(site: Site, request: Incoming) {
  const { data, error } = lineItemSchema.safeParse(jsonOf(request));
  if (!data) {
    throw refusal(site, 400, z.prettifyError(error));
  }
  const { label, scoreMaximum: maximum, resourceLinkId } = data;
  const fields = {
    label,
    maximum,
    resourceId: data.resourceId ?? undefined,
    tag: data.tag ?? undefined,
  };
  return { fields, resourceLinkId };
}

function describe(site: Site, course: Course, column: Column) {
  const unset = site.kind === 'moodle' ? '' : undefined;
  return {
    id: urlOf(site, 'lineItem', { course, column, tool: column.tool }),
    label: column.label,
    scoreMaximum: column.maximum,
    resourceId: column.resourceId ?? unset,
    tag: column.tag ?? unset,
    resourceLinkId: column.link?.id,
  };
}

export function list(site: Site, request: Incoming) {
  const { tool, course } = admit(site, request, reading, mediaTypes.lineItems);
  const passes = (filter: string, value: string | undefined) =>
    [null, value].includes(request.url.searchParams.get(filter));
  const columns = course.columns.filter(
    (column) =>
      column.tool.clientId === tool.clientId &&
      passes('resource_id', column.resourceId) &&
      passes('resource_link_id', column.link?.id) &&
      passes('tag', column.tag),
  );
  const { items, link } = gradebookPage(site, request, columns);
  const body = items.map((column) => describe(site, course, column));
  return withLink(json(200, body, mediaTypes.lineItems), link);
}

export function create(site: Site, request: Incoming) {
  const { tool, course } = admit(site, request, writing, mediaTypes.lineItem);
  const { fields, resourceLinkId } = readLineItem(site, request);
  const link = course.links.find(
    (one) => one.id === resourceLinkId && one.tool.clientId === tool.clientId,
  );
  if (resourceLinkId && site.kind === 'moodle' && !link) {
    throw refusal(site, 403, 'The tool has no such link in this course');
  }
  if (resourceLinkId && site.kind === 'canvas' && !link?.column) {
    throw refusal(site, 404, 'The link is not an assignment');
  }
  const column = course.addColumn({ ...fields, tool, link });
  return json(201, describe(site, course, column), mediaTypes.lineItem);
}

export function show(site: Site, request: Incoming) {
  const { course, column } = admitToColumn(site, request, reading, mediaTypes.lineItem);
  return json(200, describe(site, course, column), mediaTypes.lineItem);
}

export function update(site: Site, request: Incoming) {
  const { course, column } = admitToColumn(site, request, writing, mediaTypes.lineItem);
  Object.assign(column, readLineItem(site, request).fields);
  return json(200, describe(site, course, column), mediaTypes.lineItem);
}

export function remove(site: Site, request: Incoming) {
  const { course, column } = admitToColumn(site, request, writing, mediaTypes.lineItem);
  if (site.kind === 'canvas' && column.link?.column === column) {
    throw refusal(site, 401, "An assignment's own line item cannot be deleted");
  }
  course.removeColumn(column);
  return text(204);
}
