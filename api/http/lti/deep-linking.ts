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
import type { Context } from '../../classroom/core/access.ts';
import { pagesOf } from '../../classroom/core/paging.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import { roleSchema } from '../../classroom/core/values.ts';
import { listExercises } from '../../classroom/exercises/exercises.ts';
import { storeSelection } from '../../classroom/lms/links.ts';
import { sign } from '../../classroom/lms/signing-keys.ts';
import type { LmsPlatform } from '../../database/generated/client.ts';
import { activityMaximum } from '../../lms-client/columns.ts';
import { COLUMN_TAG, DEEP_LINKING, LTI } from '../../lms-client/names.ts';
import { forwardingForm, sendPage, type Page } from '../pages/html.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { pickerSettingsSchema, type Claims } from './claims.ts';
import { addressesOf, fieldsOf, type Door } from './door.ts';
import { enabledPlatform } from './login.ts';
import { pickerForm, readForm, type Picker, type Wanted } from './picker-form.ts';
import { claimedRole, mayPick } from './roles.ts';
import { admit, contextIn, courseOf } from './visitor.ts';

const openSchema = z.object({
  platformId: z.string(),
  courseId: z.string(),
  deploymentId: z.string(),
  product: z.string().nullish(),
  member: z.object({ userId: z.string(), role: roleSchema }).optional(),
  settings: pickerSettingsSchema,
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

async function visibleTo(context: Context): Promise<ExerciseSummary[]> {
  const exercises: ExerciseSummary[] = [];
  for await (const page of pagesOf((query) => listExercises(context, query))) {
    exercises.push(...page);
  }
  return exercises;
}

function pickerPage(
  { settings, product, framedBy }: Open,
  picker: Omit<Picker, 'takesSeveral' | 'isMoodle'>,
): Page {
  const takesSeveral = settings.accept_multiple === true;
  const body = pickerForm({ ...picker, takesSeveral, isMoodle: product === 'moodle' });
  return { title: 'Choose exercises', body, task: { name: 'picker' }, framedBy };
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
  const open = {
    platformId: platform.id,
    courseId,
    deploymentId: claims.deployment_id,
    product,
    member,
    settings,
    framedBy,
    leadSeconds: claims.iat - Date.now() / 1000,
  };
  const { secret: ticket } = await issueTicket(door.store, PICKER, open);
  return pickerPage(open, {
    ticket,
    exercises: await visibleTo(contextIn(door, courseId, member)),
    entered: {},
  });
}

async function contentItem(
  context: Context,
  open: Open,
  wanted: Wanted,
  url: string,
): Promise<object> {
  const { title, exercises, dueAt } = wanted;
  const selection = await storeSelection(context, open, wanted);
  const scoreMaximum = activityMaximum(open.product, exercises);
  return {
    type: 'ltiResourceLink',
    title,
    url,
    // These survive a course copy. The slugs also survive a move to another Pointerlab.
    custom: {
      pointerlab_selection: selection,
      exercises: exercises.map(({ slug }) => slug).join(','),
    },
    ...(open.settings.accept_lineitem !== false && {
      lineItem: { scoreMaximum, label: title, resourceId: selection, tag: COLUMN_TAG },
    }),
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
  const exercises = await visibleTo(context);
  const wanted =
    'cancel' in entered ? [] : readForm(entered, exercises, settings.accept_multiple === true);
  if (typeof wanted === 'string') {
    return sendPage(
      reply.code(422),
      pickerPage(open, { ticket, exercises, entered, problem: wanted }),
    );
  }

  const items: object[] = [];
  for (const one of wanted) {
    items.push(
      await contentItem(
        context,
        open,
        one,
        addressesOf(publicUrlOf(door.settings, request)).launch,
      ),
    );
  }
  if (!(await spendTicket(store, PICKER, ticket))) {
    throw new Refusal('unauthenticated', EXPIRED);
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
