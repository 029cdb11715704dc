// Brings a course's members into line with a roster file, all or nothing.
import { z } from 'zod';
import type { Membership, User } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { storeUsers } from '../accounts/users.ts';
import type { Context } from '../core/access.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import {
  preconditionSchema,
  requireRevision,
  revisionOf,
  revisionSchema,
} from '../core/revision.ts';
import { enrol } from '../courses/enrolment.ts';
import { addSections } from '../courses/sections.ts';
import { matchRoster, type Known } from './match.ts';
import { inRowOrder, readRoster, type RosterNote, type RosterRow } from './reader/read-roster.ts';
import { OUTCOMES, stepFor, stepsForMissing, type Step } from './steps.ts';

export const rosterOptionsSchema = z.strictObject({
  dryRun: z.boolean().default(false).describe('Say what would change, and change nothing.'),
  dropMissing: z.boolean().default(false).describe('Drop the students whom the file leaves out.'),
  ...preconditionSchema.shape,
});

const noteSchema = z
  .object({ row: z.int().nullable(), message: z.string() })
  .meta({ id: 'RosterNote' });

const personSchema = z
  .object({
    row: z.int().nullable().describe('Null for a student whom the file leaves out.'),
    userId: z.uuid().nullable().describe('Null for someone whom a dry run would create.'),
    name: z.string(),
    outcome: z.enum(OUTCOMES),
    changes: z.array(z.string()).describe('The fields that an update touches.'),
  })
  .meta({ id: 'RosterPerson' });

export const rosterImportSchema = z
  .object({
    dryRun: z.boolean(),
    added: z.int(),
    updated: z.int(),
    unchanged: z.int(),
    missing: z.int().describe('Students who are not in the file, and stay in the course.'),
    dropped: z.int(),
    columns: z
      .array(z.object({ header: z.string(), field: z.string() }).meta({ id: 'RosterColumn' }))
      .describe('Which header was read as what.'),
    warnings: z.array(noteSchema),
    skipped: z.array(noteSchema).describe('Rows that hold no member, with why.'),
    people: z.array(personSchema),
    revision: revisionSchema.describe(
      "Send a dry run's as `ifRevision`, to import only if the outcome is still this one.",
    ),
  })
  .meta({ id: 'RosterImport' });

/** Thrown to roll a dry run back, so that it takes exactly the way of a real import. */
class DryRun extends Error {}

const MOST_PROBLEMS = 200;

function refusalFor(problems: RosterNote[]): Refusal {
  const faults = problems.slice(0, MOST_PROBLEMS).map(({ row, message }) => ({
    field: 'roster',
    row: row ?? undefined,
    message: row === null ? message : `Row ${row}: ${message}`,
  }));
  const more = problems.length > 1 ? ` There are ${problems.length} problems in all.` : '';
  return new Refusal('unusable', `Nothing was imported. ${faults[0]?.message}${more}`, faults);
}

async function loadKnown({ transaction, courseId }: Change, rows: RosterRow[]): Promise<Known[]> {
  const people = await transaction.$queryRaw<User[]>`
    SELECT * FROM "User" WHERE NOT "isAdmin" AND (
      id IN (SELECT "userId" FROM "Membership" WHERE "courseId" = ${courseId}::uuid)
      OR "externalId" = ANY(${rows.flatMap(({ externalId }) => externalId ?? [])}::text[])
      OR lower(email) = ANY(${rows.flatMap(({ email }) => email?.toLowerCase() ?? [])}::text[]))`;
  const memberships = await transaction.$queryRaw<Membership[]>`
    SELECT * FROM "Membership" WHERE "userId" = ANY(${people.map(({ id }) => id)}::uuid[])`;
  const placesOf = Map.groupBy(memberships, ({ userId }) => userId);
  return people.map((person) => {
    const places = placesOf.get(person.id) ?? [];
    return {
      ...person,
      memberships: places,
      member: places.find((one) => one.courseId === courseId),
    };
  });
}

async function sectionIdsFor(
  change: Change,
  rows: RosterRow[],
): Promise<Map<string | undefined, string>> {
  const existing = await change.transaction.section.findMany({
    where: { courseId: change.courseId },
  });
  const names = new Set(rows.flatMap(({ section }) => section ?? []));
  existing.forEach(({ name }) => names.delete(name));
  const added = await addSections(change, [...names]);
  return new Map([...existing, ...added].map(({ id, name }) => [name, id]));
}

/** It leaves out `dropMissing`, which is chosen on seeing who is missing. */
function revisionOfSteps(steps: Step[]): string {
  const outcomes = steps.map(({ row, known, outcome, changes }) =>
    JSON.stringify(row === null ? known?.id : [row, known?.id, outcome, changes]),
  );
  return revisionOf(outcomes.toSorted());
}

async function carryOut(change: Change, steps: Step[]): Promise<void> {
  const changing = steps.filter(({ outcome }) => outcome !== 'unchanged' && outcome !== 'missing');
  await storeUsers(
    change.transaction,
    changing.map(({ user }) => user),
  );
  const enrolments = changing.map(({ known, member }) => ({
    before: known?.member ?? null,
    after: member,
  }));
  await enrol(change, enrolments, 'A roster was imported.');
}

export async function importRoster(
  context: Context,
  courseId: string,
  file: string | Buffer,
  { dryRun, dropMissing, ...precondition }: z.infer<typeof rosterOptionsSchema>,
): Promise<z.infer<typeof rosterImportSchema>> {
  await requireCourse(context, courseId, 'change members');
  const { rows, problems, skipped, columns, hasNames } = readRoster(Buffer.from(file));
  const warnings: RosterNote[] = [];
  let steps: Step[] = [];

  await changeCourse(context, { courseId }, async (change) => {
    // Two courses' rosters can bring the same new person.
    await lockName(change.transaction, 'rosters');
    const people = await loadKnown(change, rows);
    const found = matchRoster(rows, people);
    if (problems.length + found.problems.length > 0) {
      throw refusalFor(inRowOrder(problems, found.problems));
    }
    const course = { id: courseId, hasNames, sectionIds: await sectionIdsFor(change, rows) };
    const listed = found.matches.map((match) => stepFor(context, match, course));
    steps = [...listed, ...stepsForMissing(people, listed, dropMissing)];
    requireRevision(precondition, revisionOfSteps(steps), 'class');
    warnings.push(...found.warnings);
    await carryOut(change, steps);
    if (dryRun) {
      throw new DryRun();
    }
  }).catch((error: unknown) => {
    if (!(error instanceof DryRun)) {
      throw error;
    }
  });

  const count = (outcome: Step['outcome']): number =>
    steps.filter((step) => step.outcome === outcome).length;
  return {
    dryRun,
    added: count('added'),
    updated: count('updated'),
    unchanged: count('unchanged'),
    missing: count('missing'),
    dropped: count('dropped'),
    columns,
    warnings: inRowOrder(
      warnings,
      steps.flatMap(({ row, warnings: own }) => own.map((message) => ({ row, message }))),
    ),
    skipped,
    revision: revisionOfSteps(steps),
    people: steps.map(({ row, known, user, outcome, changes }) => ({
      row,
      userId: known || !dryRun ? user.id : null,
      name: user.name,
      outcome,
      changes,
    })),
  };
}
