// Brings a course's members into line with a roster file, all or nothing.
import { z } from 'zod';
import type { Membership, User } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { confirmAddresses } from '../accounts/addresses.ts';
import { storeUsers } from '../accounts/users.ts';
import type { Context } from '../core/access.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { preconditionSchema, requireRevision, revisionOf } from '../core/revision.ts';
import { enrol, sectionNamesIn } from '../courses/enrolment.ts';
import { addSections } from '../courses/sections.ts';
import { matchRoster, type Known } from './match.ts';
import type { RosterImport } from './outcome.ts';
import {
  inRowOrder,
  readRoster,
  type Roster,
  type RosterNote,
  type RosterRow,
} from './reader/read-roster.ts';
import { withOneSection } from './sections.ts';
import { isKeptDropped, stepFor, stepsForMissing, type Step } from './steps.ts';

export const rosterOptionsSchema = z.strictObject({
  dryRun: z.boolean().default(false).describe('Say what would change, and change nothing.'),
  dropMissing: z.boolean().default(false).describe('Drop the students whom the file leaves out.'),
  keepDropped: z
    .boolean()
    .default(false)
    .describe('Leave dropped members dropped. Without it, those in the file are restored.'),
  confirmIds: z
    .boolean()
    .default(false)
    .describe(
      'Enrol someone from outside the course by their id only if their name or address agrees. Without it, the row is refused only if both differ.',
    ),
  ...preconditionSchema.shape,
});

type Options = z.infer<typeof rosterOptionsSchema>;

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

/** It leaves out `dropMissing` and `keepDropped`, which are chosen on seeing whom they concern. */
function revisionOfSteps(steps: Step[]): string {
  const outcomes = steps.map(({ row, known, differences }) =>
    JSON.stringify(row === null ? known?.id : [row, known?.id, differences]),
  );
  return revisionOf(outcomes.toSorted());
}

/** It also makes the sections that the steps need. */
async function plan(
  context: Context,
  change: Change,
  { rows, problems, hasNames, listsGroups }: Roster,
  { dropMissing = false, keepDropped = false, confirmIds = false }: Partial<Options>,
): Promise<{ steps: Step[]; warnings: RosterNote[] }> {
  const { transaction, courseId } = change;
  const people = await loadKnown(change, rows);
  const found = matchRoster(rows, people, { hasNames, confirmIds });
  if (problems.length + found.problems.length > 0) {
    throw refusalFor(inRowOrder(problems, found.problems));
  }
  const sectionNames = await sectionNamesIn(change);
  const { matches, warnings } = withOneSection(found.matches, sectionNames, listsGroups);
  const needed = new Set(
    matches.flatMap(({ row, person }) =>
      isKeptDropped(person, keepDropped) ? [] : (row.section ?? []),
    ),
  );
  sectionNames.forEach((name) => needed.delete(name));
  await addSections(change, [...needed]);
  const sections = await transaction.section.findMany({ where: { courseId } });
  const sectionIds = new Map(sections.map(({ id, name }) => [name, id]));

  const setting = { courseId, hasNames, keepDropped, sectionIds, sectionNames };
  const listed = matches.map((match) => stepFor(context, match, setting));
  const own = listed.flatMap((step) =>
    step.warnings.map((message) => ({ row: step.row, message })),
  );
  return {
    steps: [...listed, ...stepsForMissing(people, listed, dropMissing)],
    warnings: [...found.warnings, ...warnings, ...own],
  };
}

async function carryOut(change: Change, steps: Step[]): Promise<void> {
  const changing = steps.filter(({ outcome }) => ['added', 'updated', 'dropped'].includes(outcome));
  await storeUsers(
    change.transaction,
    changing.map(({ user }) => user),
  );
  const enrolments = changing.map(({ known, user, member }) => ({
    before: known?.member ?? null,
    after: member,
    correction: known && { before: known, after: user },
  }));
  await enrol(change, enrolments, 'A roster was imported.');
}

export async function importRoster(
  context: Context,
  courseId: string,
  file: string | Buffer,
  options: Partial<Options>,
): Promise<RosterImport> {
  await requireCourse(context, courseId, 'change members');
  const { dryRun = false } = options;
  const roster = readRoster(Buffer.from(file));
  let warnings: RosterNote[] = [];
  let steps: Step[] = [];

  await changeCourse(context, { courseId }, async (change) => {
    // Two courses' rosters can bring the same new person.
    await lockName(change.transaction, 'rosters');
    ({ steps, warnings } = await plan(context, change, roster, options));
    requireRevision(options, revisionOfSteps(steps), 'class');
    await carryOut(change, steps);
    const addressIn = new Map(roster.rows.map(({ row, email }) => [row, email]));
    await confirmAddresses(
      change,
      steps.flatMap(({ user, row }) => (row === null ? [] : { user, given: addressIn.get(row) })),
    );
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
    restored: steps.filter(({ changes }) => changes.includes('droppedAt')).length,
    unchanged: count('unchanged'),
    missing: count('missing'),
    dropped: count('dropped'),
    keptDropped: count('kept-dropped'),
    columns: roster.columns,
    ignoredColumns: roster.ignoredColumns,
    warnings: inRowOrder(roster.warnings, warnings),
    skipped: roster.skipped,
    revision: revisionOfSteps(steps),
    people: steps.map(({ row, known, user, outcome, changes, differences }) => ({
      row,
      userId: known || !dryRun ? user.id : null,
      name: user.name,
      outcome,
      changes,
      differences,
    })),
  };
}
