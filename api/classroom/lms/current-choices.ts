// What an activity holds now, for a picker that is opened on it again. The standard does not say
// which activity that is. Canvas can give its id, and Moodle gives only its title.
import { z } from 'zod';
import type { Prisma } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { WITH_ITEMS } from '../assignments/assignments.ts';
import { toTime } from '../core/values.ts';
import { pickedSchema } from './selections.ts';

export const choicesSchema = z.object({
  /** None until the activity has been opened. */
  revises: z.string().optional(),
  title: z.string(),
  items: z.array(z.object({ slug: z.string(), points: z.number() })),
  opensAt: z.string().nullish(),
  dueAt: z.string().nullish(),
  closesAt: z.string().nullish(),
  latePercentPerDay: z.number().optional(),
  attemptLimit: z.int().nullish(),
});

export type Choices = z.infer<typeof choicesSchema>;

interface Clues {
  resourceLinkId: string | undefined;
  title: string | undefined;
}

/** Only a launch shows that a pick was saved in the LMS. After this long, it is taken to be cancelled. */
const AWAITED_MS = 60 * 60 * 1000;

async function lastPicked(
  { prisma }: Store,
  where: Prisma.LmsSelectionWhereInput,
): Promise<Choices | undefined> {
  const selection = await prisma.lmsSelection.findFirst({ where, orderBy: { createdAt: 'desc' } });
  if (!selection) {
    return undefined;
  }
  const { id: content, courseId, plan } = selection;
  const isInUse = (await prisma.lmsLink.count({ where: { courseId, content } })) > 0;
  return isInUse ? undefined : choicesSchema.parse(pickedSchema.parse(plan));
}

export async function currentChoices(
  store: Store,
  courseId: string,
  { resourceLinkId, title }: Clues,
): Promise<Choices | undefined> {
  const links = await store.prisma.lmsLink.findMany({
    where: { courseId },
    include: { assignment: { include: WITH_ITEMS } },
  });
  const namesakes = links.filter((one) => (one.title ?? one.assignment.title) === title);
  const link =
    links.find((one) => one.resourceLinkId === resourceLinkId) ??
    (namesakes.length === 1 ? namesakes[0] : undefined);
  if (!link) {
    return title === undefined || namesakes.length > 1
      ? undefined
      : lastPicked(store, { courseId, plan: { path: ['title'], equals: title } });
  }
  const { assignment } = link;
  const awaited = await lastPicked(store, {
    courseId,
    plan: { path: ['revises'], equals: assignment.id },
    createdAt: { gt: new Date(Date.now() - AWAITED_MS) },
  });
  return choicesSchema.parse({
    ...(awaited ?? {
      ...assignment,
      opensAt: toTime(assignment.opensAt),
      dueAt: toTime(assignment.dueAt),
      closesAt: toTime(assignment.closesAt),
    }),
    title: title ?? link.title ?? assignment.title,
    revises: assignment.id,
  });
}
