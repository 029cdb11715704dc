// What a roster changes for each person.
import { v7 as newId } from 'uuid';
import type { Membership, User } from '../../database/generated/client.ts';
import { outranks, type Context } from '../core/access.ts';
import { mayEditDetails } from '../core/account-access.ts';
import { newMembership } from '../courses/enrolment.ts';
import type { Known, Match } from './match.ts';
import type { Difference, RosterPerson } from './outcome.ts';
import type { RosterRow } from './reader/read-roster.ts';
import { LABELS } from './reader/roster.ts';

export interface Step extends Pick<RosterPerson, 'row' | 'outcome' | 'changes' | 'differences'> {
  known: Known | undefined;
  user: User;
  member: Membership;
  warnings: string[];
}

/** What holds for every row of one import. */
export interface Setting {
  courseId: string;
  hasNames: boolean;
  keepDropped: boolean;
  sectionIds: Map<string | undefined, string>;
  sectionNames: Map<string | null, string>;
}

type Profile = Record<string, string | null>;

function changedFields<Row extends object>(before: Row, after: Row): string[] {
  const was = new Map<string, unknown>(Object.entries(before));
  return Object.entries(after).flatMap(([field, value]) => (value === was.get(field) ? [] : field));
}

/** A member as staff know them, with no ids of ours. */
function profileOf(user: User, member: Membership, section: string | null): Profile {
  const { name, sortName, email, externalId } = user;
  const { role, canvasId, loginId, droppedAt } = member;
  const status = droppedAt ? 'dropped' : 'active';
  return { name, sortName, email, externalId, role, section, canvasId, loginId, status };
}

function differencesOf(before: Profile, after: Profile): Difference[] {
  return Object.entries(after)
    .map(([field, value]) => ({ field, before: before[field] ?? null, after: value }))
    .filter((one) => one.before !== one.after);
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

export function isKeptDropped(person: Known | undefined, keepDropped: boolean): boolean {
  return keepDropped && Boolean(person?.member?.droppedAt);
}

export function stepFor(context: Context, { row, person: known }: Match, setting: Setting): Step {
  const { courseId, hasNames, keepDropped, sectionIds, sectionNames } = setting;
  const warnings: string[] = [];
  const listed = userFrom(row, known, hasNames);
  const user = known && !mayEditDetails(context, courseId, known) ? known : listed;
  const kept = (['name', 'email', 'externalId'] as const)
    .filter((field) => user[field] !== listed[field])
    .map((field) => LABELS[field]);
  if (kept.length > 0) {
    warnings.push(
      `${row.name} is also in another course, or on the staff, and so keeps the ${kept.join(' and ')} on record.`,
    );
  }

  const before = known?.member ?? newMembership({ courseId, userId: user.id });
  // Otherwise an instructor who is listed in their own LMS's export could lock themselves out.
  const wouldDemote = before.droppedAt === null && outranks(before.role, row.role ?? before.role);
  if (wouldDemote) {
    warnings.push(`${row.name} stays ${before.role}: a roster never takes a role away.`);
  }
  const roleIfUnsaid = before.droppedAt === null ? before.role : 'student';
  const member: Membership = {
    ...before,
    role: wouldDemote ? before.role : (row.role ?? roleIfUnsaid),
    sectionId: sectionIds.get(row.section) ?? before.sectionId,
    canvasId: row.canvasId ?? before.canvasId,
    loginId: row.loginId ?? before.loginId,
    droppedAt: null,
  };
  const formerSection = sectionNames.get(before.sectionId) ?? null;
  const section = row.section ?? formerSection;
  const step = { row: row.row, known, user, member, warnings, changes: [] };
  if (!known?.member) {
    return {
      ...step,
      outcome: 'added',
      differences: differencesOf({}, { role: member.role, section }),
    };
  }

  const differences = differencesOf(
    profileOf(known, before, formerSection),
    profileOf(user, member, section),
  );
  if (isKeptDropped(known, keepDropped)) {
    return { ...step, user: known, member: before, outcome: 'kept-dropped', differences };
  }
  const changes = [...changedFields<User>(known, user), ...changedFields(before, member)];
  return { ...step, outcome: changes.length > 0 ? 'updated' : 'unchanged', changes, differences };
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
      differences: [],
      known,
      user: known,
      member: after,
      warnings: [],
    };
  });
}
