// What exams keep from a student. Whatever shows results, grades or help to anyone but staff asks here.
//
// It goes by the person and the exercise, and not by where the work was handed in, so neither
// practice nor another assignment is a way round.
import { z } from 'zod';
import type { Assignment, Prisma } from '../../database/generated/client.ts';
import { isStaffOver, type Context } from '../core/access.ts';
import { notClosedForAll } from '../core/exercise-access.ts';
import { isClosed, lastCloseOf, termsOf } from '../core/terms.ts';
import { shownTo } from './admission.ts';

export const withheldSchema = z
  .enum(['hints', 'diagnoses', 'pinpoint', 'hidden-results'])
  .meta({ id: 'Withheld' });

export type Withheld = z.infer<typeof withheldSchema>;

/** In place of an exercise, for a run or a trace of any program. No slug is like it. */
export const ANY_PROGRAM = '(any program)';

export interface Withholding {
  what: Withheld[];
  exercises: string[] | 'all';
  /** Null while no close is set. */
  until: Date | null;
}

type Switches = Pick<Assignment, 'hints' | 'diagnoses' | 'pinpoint' | 'hiddenResults'>;

function switchedOff({ hints, diagnoses, pinpoint, hiddenResults }: Switches): Withheld[] {
  const isShown: Record<Withheld, boolean> = {
    hints,
    diagnoses,
    // A pinpoint is a diagnosis, and it is proven on the hidden cases.
    pinpoint: pinpoint && diagnoses && hiddenResults,
    'hidden-results': hiddenResults,
  };
  return withheldSchema.options.filter((what) => !isShown[what]);
}

/** Each grade asks, and most courses have no exam, so one light query spares it four. */
async function mayHaveExam(prisma: Prisma.TransactionClient, userId: string): Promise<boolean> {
  const found = await prisma.$queryRaw<unknown[]>`
    SELECT 1 FROM "Membership" JOIN "Assignment" USING ("courseId")
    WHERE "userId" = ${userId}::uuid AND NOT (hints AND diagnoses AND pinpoint AND "hiddenResults")
    LIMIT 1`;
  return found.length > 0;
}

export async function withholdingsFrom(
  prisma: Prisma.TransactionClient,
  userId: string,
  at: Date,
): Promise<Withholding[]> {
  if (!(await mayHaveExam(prisma, userId))) {
    return [];
  }
  const exams = await prisma.assignment.findMany({
    where: {
      OR: [{ hints: false }, { diagnoses: false }, { pinpoint: false }, { hiddenResults: false }],
      // Someone who is dropped can still read their work.
      course: {
        members: { some: { userId, OR: [{ role: 'student' }, { droppedAt: { not: null } }] } },
      },
      AND: [
        notClosedForAll(at),
        { OR: [shownTo(userId, at), { items: { some: { submissions: { some: { userId } } } } }] },
      ],
    },
    include: {
      items: { select: { slug: true } },
      extensions: { where: { userId } },
      sittings: { where: { userId } },
    },
  });
  return exams.flatMap((exam): Withholding[] => {
    const exercises = exam.items.map(({ slug }) => slug);
    const own = { what: switchedOff(exam), exercises, until: lastCloseOf(exam) };
    const terms = termsOf(exam, exam.extensions[0], exam.sittings[0]?.beganAt);
    if (exam.diagnoses || isClosed(terms, at)) {
      return [own];
    }
    // Nothing tells which exercise a program is meant for. Without a time limit this could last for
    // weeks, so their other exercises are then left alone.
    const others = exam.sittings.length > 0 ? 'all' : [ANY_PROGRAM];
    return [own, { what: ['diagnoses', 'pinpoint'], exercises: others, until: terms.closesAt }];
  });
}

export function covers({ exercises }: Withholding, exercise: string): boolean {
  return exercises === 'all' || exercises.includes(exercise);
}

export function withheldIn(withholdings: Withholding[], exercise: string): Withheld[] {
  const covering = withholdings.filter((one) => covers(one, exercise));
  return withheldSchema.options.filter((what) => covering.some((one) => one.what.includes(what)));
}

/** Staff see all but their own work, or a student who teaches would assign themselves their exam. */
export function seesWhole(
  context: Context,
  work: { userId: string; courseId: string | null },
): boolean {
  const { id, isAdmin } = context.actor;
  return isStaffOver(context, work) && (isAdmin || work.userId !== id);
}

/** Looks once for each of these people, and then answers for any exercise. */
export async function lookUpWithheld(
  { store }: Pick<Context, 'store'>,
  userIds: string[],
): Promise<(userId: string, exercise: string) => Withheld[]> {
  const found = new Map<string, Withholding[]>();
  for (const userId of new Set(userIds)) {
    found.set(userId, await withholdingsFrom(store.prisma, userId, store.clock.now()));
  }
  return (userId, exercise) => {
    const withholdings = found.get(userId);
    // Someone who was not looked up is shown nothing.
    return withholdings ? withheldIn(withholdings, exercise) : withheldSchema.options;
  };
}

export async function withheldFromActor(
  { store, actor }: Context,
  exercise: string,
): Promise<Withheld[]> {
  return withheldIn(await withholdingsFrom(store.prisma, actor.id, store.clock.now()), exercise);
}
