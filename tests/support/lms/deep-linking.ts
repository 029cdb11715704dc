import { z } from 'zod';
import { escapeHtml, fetchLoopback, formOf, html, type Incoming } from './http.ts';
import { verifyFromTool } from './keys.ts';
import { enrolmentOf } from './launch.ts';
import type { Course, DeepLinkOptions, Launch, Person, Picker, Site } from './model.ts';
import { opaqueId } from './site.ts';
import { chooseTool } from './tools.ts';
import { DL, LTI } from './vocabulary.ts';

const canvasPlacesForMany = [
  'link_selection',
  'module_index_menu_modal',
  'module_menu_modal',
  'course_assignments_menu',
];

const date = z.iso.datetime({ offset: true }).optional();
const period = z.object({ startDateTime: date, endDateTime: date }).optional();
const itemSchema = z.object({
  type: z.literal('ltiResourceLink'),
  title: z.string().default('Untitled'),
  url: z.url().optional(),
  custom: z.record(z.string(), z.string()).default({}),
  lineItem: z
    .object({
      scoreMaximum: z.number().positive(),
      label: z.string().optional(),
      resourceId: z.string().optional(),
      tag: z.string().optional(),
    })
    .optional(),
  available: period,
  submission: period,
});
type Item = z.infer<typeof itemSchema>;

export function pickerLaunch(
  site: Site,
  person: Person,
  course: Course,
  options: DeepLinkOptions,
): Launch {
  const tool = chooseTool(site, options.tool ?? course.tool);
  const { acceptMultiple = site.kind === 'moodle', data, editing } = options;
  const canvasPlaces = acceptMultiple ? canvasPlacesForMany : ['assignment_selection'];
  const places = site.kind === 'moodle' ? ['ContentArea'] : canvasPlaces;
  const placement = tool.settings.pickers.find(({ name }) => places.includes(name));
  if (!placement) {
    throw new Error(`The tool did not register for deep linking in ${places.join(' or ')}`);
  }
  const picker = { key: opaqueId(5), placement, acceptMultiple, data, editing };
  const targetUrl = placement.targetUrl ?? tool.settings.targetUrl;
  const launch = { tool, course, person: enrolmentOf(course, person), picker, targetUrl, options };
  site.pickers.set(picker.key, launch);
  return launch;
}

async function readReply(site: Site, { tool }: Launch, picker: Picker, token: string) {
  const claims = await verifyFromTool(site, tool, token, site.issuer);
  const expected = {
    [`${LTI}message_type`]: 'LtiDeepLinkingResponse',
    [`${LTI}version`]: '1.3.0',
    [`${LTI}deployment_id`]: tool.deploymentId,
    ...(picker.data === undefined ? {} : { [`${DL}data`]: picker.data }),
  };
  for (const [name, value] of Object.entries(expected)) {
    if (claims[name] !== value) {
      throw new Error(`${name} must be ${value}`);
    }
  }
  if (site.kind === 'canvas' && !claims.nonce) {
    throw new Error('"nonce" is missing');
  }
  const items = z.array(itemSchema).parse(claims[`${DL}content_items`]);
  if (items.length > 1 && !picker.acceptMultiple) {
    throw new Error('only one item is accepted');
  }
  if (site.kind === 'moodle' && items.length === 1) {
    items.forEach(checkMoodleForm);
  }
  site.deepLinkReplies.push(claims);
  return items;
}

/** One item fills in the activity's form, which will not save with any other maximum. */
function checkMoodleForm({ lineItem }: Item) {
  if (lineItem && !z.int().min(1).max(100).safeParse(lineItem.scoreMaximum).success) {
    throw new Error('Invalid grade value. This must be an integer between 1 and 100');
  }
}

async function saveInMoodle({ course, tool }: Launch, { title, url, custom, lineItem }: Item) {
  const graded = lineItem && {
    ...lineItem,
    maximum: lineItem.scoreMaximum,
    // Several items skip the form, and are saved unchecked.
    textOnly: !Number.isInteger(lineItem.scoreMaximum),
  };
  course.addLink({ title, url, custom, tool, graded });
  if (url) {
    // Moodle looks for a cartridge there, and carries on whatever the answer.
    await fetchLoopback(url)
      .then((response) => response.arrayBuffer())
      .catch(() => undefined);
  }
}

function saveInCanvas({ course, tool, picker }: Launch, item: Item) {
  const { lineItem } = item;
  course.addLink({
    title: lineItem?.label ?? item.title,
    url: item.url,
    custom: item.custom,
    tool,
    graded: lineItem
      ? { ...lineItem, maximum: lineItem.scoreMaximum }
      : picker?.placement.name === 'assignment_selection',
    published: false,
    opensAt: item.available?.startDateTime,
    closesAt: item.available?.endDateTime,
    dueAt: item.submission?.endDateTime,
  });
}

export async function receiveDeepLink(site: Site, request: Incoming) {
  const key = request.url.searchParams.get(site.kind === 'moodle' ? 'sesskey' : 'data');
  const launch = site.pickers.get(key ?? '');
  const token = formOf(request).JWT;
  if (!launch?.picker || !token) {
    return html(400, '<p>Refused: the query string or the JWT field is missing or wrong</p>');
  }
  let items: Item[];
  try {
    items = await readReply(site, launch, launch.picker, token);
  } catch (error) {
    return html(400, `<p>Refused: ${escapeHtml(String(error))}</p>`);
  }
  const { editing } = launch.picker;
  for (const item of items) {
    if (editing && items.length === 1) {
      Object.assign(editing, { title: item.title, custom: item.custom });
    } else if (site.kind === 'moodle') {
      await saveInMoodle(launch, item);
    } else {
      saveInCanvas(launch, item);
    }
  }
  return html(200, `<p id="added">Links added: ${items.length}</p>`);
}
