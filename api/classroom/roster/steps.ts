// What a roster changes for each person.
import { v7 as newId } from 'uuid';
import type { Membership, User } from '../../database/generated/client.ts';
import { mayEditDetails, outranks, type Context } from '../core/access.ts';
import { newMembership } from '../courses/enrolment.ts';
import type { Known } from './match.ts';
import type { RosterRow } from './reader/read-roster.ts';

export const OUTCOMES = ['added', 'updated', 'unchanged', 'missing', 'dropped'] as const;

export interface Step {
  row: number | null;
  outcome: (typeof OUTCOMES)[number];
  changes: string[];
  known: Known | undefined;
  user: User;
  member: Membership;
  warnings: string[];
}

function differences<Row extends object>(before: Row, after: Row): string[] {
  const was = new Map<string, unknown>(Object.entries(before));
  return Object.entries(after).flatMap(([field, value]) => (value === was.get(field) ? [] : field));
}

/** A blank cell never erases what is known. */
function userFrom(row: RosterRow, known: User | undefined, hasNames: boolean): User {
  const name = known && !hasNames ? known.name : row.name;
  return {
    id: known?.id ?? newId(),
    name,
    sortName: row.sortName ?? (name === known?.name ? known.sortName : null),
    email: row.email ?? known?.email ?? null,
    externalId: row.externalId ?? known?.externalId ?? null,
    isAdmin: false,
    appointedAt: known?.appointedAt ?? null,
    createdAt: known?.createdAt ?? new Date(),
  };
}

export function stepFor(
  context: Context,
  { row, person: known }: { row: RosterRow; person: Known | undefined },
  course: { id: string; hasNames: boolean; sectionIds: Map<string | undefined, string> },
): Step {
  const warnings: string[] = [];
  let user = userFrom(row, known, course.hasNames);
  if (known && !mayEditDetails(context, course.id, known)) {
    const kept = differences<User>(known, user).filter((field) => field !== 'sortName');
    if (kept.length > 0) {
      warnings.push(
        `${row.name} is also in another course, or on the staff, and so keeps the ${kept.join(' and ')} on record.`,
      );
    }
    user = known;
  }

  const before = known?.member ?? newMembership({ courseId: course.id, userId: user.id });
  // Otherwise an instructor who is listed in their own LMS's export could lock themselves out.
  const wouldDemote = before.droppedAt === null && outranks(before.role, row.role ?? before.role);
  if (wouldDemote) {
    warnings.push(`${row.name} stays ${before.role}: a roster never takes a role away.`);
  }
  const roleIfUnsaid = before.droppedAt === null ? before.role : 'student';
  const member: Membership = {
    ...before,
    role: wouldDemote ? before.role : (row.role ?? roleIfUnsaid),
    sectionId: course.sectionIds.get(row.section) ?? before.sectionId,
    canvasId: row.canvasId ?? before.canvasId,
    loginId: row.loginId ?? before.loginId,
    droppedAt: null,
  };
  const changes = known?.member
    ? [...differences<User>(known, user), ...differences(before, member)]
    : [];
  const outcome = !known?.member ? 'added' : changes.length > 0 ? 'updated' : 'unchanged';
  return { row: row.row, outcome, changes, known, user, member, warnings };
}

export function stepsForMissing(people: Known[], listed: Step[], drop: boolean): Step[] {
  const listedIds = new Set(listed.map(({ user }) => user.id));
  return people.flatMap((known): Step | [] => {
    const { id, member } = known;
    if (member?.role !== 'student' || member.droppedAt !== null || listedIds.has(id)) {
      return [];
    }
    const after = drop ? { ...member, droppedAt: new Date() } : member;
    return {
      row: null,
      outcome: drop ? 'dropped' : 'missing',
      changes: [],
      known,
      user: known,
      member: after,
      warnings: [],
    };
  });
}
