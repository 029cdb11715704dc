// A teacher picks exercises, and the browser carries our signed reply back to the LMS.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { ExerciseSummary } from '../../../grader/catalog/public-view.ts';
import {
  issueTicket,
  newSecret,
  readTicket,
  spendTicket,
  type TicketKind,
} from '../../classroom/accounts/tickets.ts';
import { may, type Context } from '../../classroom/core/access.ts';
import { pagesOf } from '../../classroom/core/paging.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import { roleSchema } from '../../classroom/core/values.ts';
import { updateCourse } from '../../classroom/courses/courses.ts';
import { listExercises } from '../../classroom/exercises/exercises.ts';
import { choicesSchema, currentChoices } from '../../classroom/lms/current-choices.ts';
import { storeSelection } from '../../classroom/lms/selections.ts';
import { sign } from '../../classroom/lms/signing-keys.ts';
import type { LmsPlatform } from '../../database/generated/client.ts';
import { activityMaximum } from '../../lms-client/columns.ts';
import { COLUMN_TAG, DEEP_LINKING, LTI } from '../../lms-client/names.ts';
import { forwardingForm, sendPage, type Page } from '../pages/html.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { pickerSettingsSchema, type Claims } from './claims.ts';
import { addressesOf, fieldsOf, type Door } from './door.ts';
import { enabledPlatform } from './login.ts';
import {
  asEntered,
  pickerForm,
  readForm,
  textOf,
  type Picker,
  type Wanted,
} from './picker-form.ts';
import { UNCHOSEN_ZONE, zoneOfForm } from './picker-times.ts';
import { claimedRole, mayPick } from './roles.ts';
import { admit, contextIn, courseOf } from './visitor.ts';

const openSchema = z.object({
  platformId: z.string(),
  courseId: z.string(),
  deploymentId: z.string(),
  product: z.string().nullish(),
  member: z.object({ userId: z.string(), role: roleSchema }).optional(),
  settings: pickerSettingsSchema,
  timeZone: z.string().default(UNCHOSEN_ZONE),
  current: choicesSchema.optional(),
  framedBy: z.array(z.string()),
  /** How far the LMS's clock is ahead of ours. It judges the reply by its own. */
  leadSeconds: z.number(),
});

type Open = z.infer<typeof openSchema>;

const PICKER: TicketKind<Open> = { name: 'picker', minutes: 120, schema: openSchema };
const formSchema = z
  .object({ ticket: z.string() })
  .catchall(z.union([z.string(), z.array(z.string())]));
const EXPIRED =
  'This choice has been sent already, or has expired. Close it, and choose again from the LMS.';
/** Moodle allows no leeway for a reply from the future. */
const BACKDATE_SECONDS = 5;
const ICON_SIZE = { width: 32, height: 32 };

async function visibleTo(context: Context): Promise<ExerciseSummary[]> {
  const exercises: ExerciseSummary[] = [];
  for await (const page of pagesOf((query) => listExercises(context, query))) {
    exercises.push(...page);
  }
  return exercises;
}

async function pickerOf(
  context: Context,
  { settings, product, timeZone, current }: Open,
  form: Pick<Picker, 'ticket' | 'entered'>,
): Promise<Picker> {
  return {
    ...form,
    exercises: await visibleTo(context),
    takesSeveral: settings.accept_multiple === true,
    isMoodle: product === 'moodle',
    timeZone,
    current,
  };
}

function pickerPage(picker: Picker, framedBy: string[]): Page {
  return {
    title: 'Choose exercises',
    body: pickerForm(picker),
    task: { name: 'picker' },
    framedBy,
  };
}

export async function openPicker(
  door: Door,
  platform: LmsPlatform,
  claims: Claims,
  framedBy: string[],
): Promise<Page> {
  const { picker: settings } = claims;
  if (!mayPick(claims)) {
    throw new Refusal('forbidden', "Only a course's teachers can choose its exercises.");
  }
  if (!settings?.accept_types.includes('ltiResourceLink')) {
    throw new Refusal(
      'unusable',
      'This place in the LMS does not take activities. Add Pointerlab as an activity or an assignment.',
    );
  }
  const course = await courseOf(door, platform, claims);
  const role = claimedRole(claims);
  const member = role && { userId: await admit(door, course, claims, role), role };
  const { courseId, product } = course;
  const { timeZone } = await door.store.prisma.course.findUniqueOrThrow({
    where: { id: courseId },
  });
  const current = await currentChoices(door.store, courseId, {
    resourceLinkId: claims.custom?.canvas_link_id,
    title: settings.title ?? claims.custom?.canvas_link_title,
  });
  const open = {
    platformId: platform.id,
    courseId,
    deploymentId: claims.deployment_id,
    product,
    member,
    settings,
    timeZone,
    current,
    framedBy,
    leadSeconds: claims.iat - Date.now() / 1000,
  };
  const { secret: ticket } = await issueTicket(door.store, PICKER, open);
  const entered = current ? asEntered(current, timeZone) : {};
  const context = contextIn(door, courseId, member);
  return pickerPage(await pickerOf(context, open, { ticket, entered }), framedBy);
}

/** The zone that an instructor gives becomes the course's, if it still has none. */
async function adoptZone(context: Context, courseId: string, timeZone: string): Promise<void> {
  const unchosen = { where: { id: courseId, timeZone: UNCHOSEN_ZONE } };
  if (
    timeZone === UNCHOSEN_ZONE ||
    !may(context, 'change the course', courseId) ||
    (await context.store.prisma.course.count(unchosen)) === 0
  ) {
    return;
  }
  await updateCourse(context, courseId, { timeZone }, {}).catch((error: unknown) => {
    // A browser may have a name for its zone that Postgres lacks. The times are right all the same.
    if (!(error instanceof Refusal)) {
      throw error;
    }
  });
}

async function contentItem(
  context: Context,
  open: Open,
  wanted: Wanted,
  { launch: url, icon }: ReturnType<typeof addressesOf>,
): Promise<object> {
  const { title, exercises, opensAt, dueAt } = wanted;
  const selection = await storeSelection(context, open, {
    ...wanted,
    revises: open.current?.revises,
  });
  const scoreMaximum = activityMaximum(open.product, exercises);
  return {
    type: 'ltiResourceLink',
    title,
    url,
    icon: { url: icon, ...ICON_SIZE },
    // These survive a course copy. The slugs also survive a move to another Pointerlab.
    custom: {
      pointerlab_selection: selection,
      exercises: exercises.map(({ slug }) => slug).join(','),
    },
    ...(open.settings.accept_lineitem !== false && {
      lineItem: { scoreMaximum, label: title, resourceId: selection, tag: COLUMN_TAG },
    }),
    // Not the closing time: Canvas would lock out a student who has an extension here.
    ...(opensAt && { available: { startDateTime: opensAt } }),
    ...(dueAt && { submission: { endDateTime: dueAt } }),
  };
}

export async function pick(
  door: Door,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { store } = door;
  const { ticket, ...entered } = fieldsOf(request, formSchema, EXPIRED);
  const open = await readTicket(store, PICKER, ticket);
  if (!open) {
    throw new Refusal('unauthenticated', EXPIRED);
  }
  const { settings, framedBy } = open;
  const { clientId, issuer } = await enabledPlatform(door, open.platformId);
  const context = contextIn(door, open.courseId, open.member);
  const picker = await pickerOf(context, open, { ticket, entered });
  const wanted = 'cancel' in entered ? [] : readForm(picker);
  if (typeof wanted === 'string') {
    return sendPage(reply.code(422), pickerPage({ ...picker, problem: wanted }, framedBy));
  }

  const addresses = addressesOf(publicUrlOf(door.settings, request));
  const items: object[] = [];
  for (const one of wanted) {
    items.push(await contentItem(context, open, one, addresses));
  }
  if (!(await spendTicket(store, PICKER, ticket))) {
    throw new Refusal('unauthenticated', EXPIRED);
  }
  if (items.length > 0) {
    await adoptZone(context, open.courseId, zoneOfForm(textOf(entered), open.timeZone));
  }
  const claims = {
    iss: clientId,
    sub: clientId,
    aud: issuer,
    nonce: newSecret(),
    [`${LTI}deployment_id`]: open.deploymentId,
    [`${LTI}version`]: '1.3.0',
    [`${LTI}message_type`]: 'LtiDeepLinkingResponse',
    [`${DEEP_LINKING}content_items`]: items,
    [`${DEEP_LINKING}data`]: settings.data,
  };
  const JWT = await sign(store, claims, Date.now() / 1000 + open.leadSeconds - BACKDATE_SECONDS);
  const body = forwardingForm(settings.deep_link_return_url, { JWT });
  return sendPage(reply, {
    title: 'Returning to the LMS',
    body,
    task: { name: 'forward' },
    framedBy,
  });
}
