// Works out which known person each row of a roster is. It never guesses between two.
import type { Membership, User } from '../../database/generated/client.ts';
import { likenessOf } from './likeness.ts';
import type { RosterNote, RosterRow } from './reader/read-roster.ts';

export interface Known extends User {
  memberships: Membership[];
  /** Their place in the course that the roster is for. */
  member: Membership | undefined;
}

export interface Match {
  row: RosterRow;
  person: Known | undefined;
}

interface Checks {
  hasNames: boolean;
  confirmIds: boolean;
}

export interface Matches {
  matches: Match[];
  problems: RosterNote[];
  warnings: RosterNote[];
}

type Index = (value: string | undefined) => Known[];

function indexBy(people: Known[], valueOf: (person: Known) => string | null | undefined): Index {
  const groups = Map.groupBy(people, valueOf);
  return (value) => (value === undefined ? [] : (groups.get(value) ?? []));
}

function withoutZeros(id: string | null | undefined): string | undefined {
  return id && /^\d+$/.test(id) ? id.replace(/^0+/, '') : undefined;
}

function hasOtherId(person: Known, { externalId }: RosterRow): boolean {
  return externalId !== undefined && person.externalId !== null && person.externalId !== externalId;
}

/** It tells nothing about the holder of the id, who is not this course's to see. */
function collision(row: RosterRow, person: Known, checks: Checks): string | undefined {
  const likeness = person.member ? 'same' : likenessOf(row, person, checks.hasNames);
  const taken = `The id "${row.externalId}" belongs to someone outside this course`;
  const cure = 'An id names one person on the whole server, so use real student numbers or none.';
  if (likeness === 'different') {
    return `${taken}, who has another name and another email address. ${cure}`;
  }
  return likeness === 'unconfirmed' && checks.confirmIds
    ? `${taken}, and the row gives neither the name nor the email address that they have on record. ${cure}`
    : undefined;
}

/** Returns the person, or none for someone new, or else what is wrong with the row. */
function matcherFor(
  people: Known[],
  checks: Checks,
): (row: RosterRow) => Known | undefined | string {
  const members = people.filter(({ member }) => member);
  const byId = indexBy(people, ({ externalId }) => externalId);
  const byEmail = indexBy(people, ({ email }) => email?.toLowerCase());
  // These mean something only within one LMS, and so only within the course.
  const byCanvasId = indexBy(members, ({ member }) => member?.canvasId);
  const byLogin = indexBy(members, ({ member }) => member?.loginId?.toLowerCase());
  const byBareId = indexBy(members, ({ externalId }) => withoutZeros(externalId));

  return (row) => {
    const [email, login] = [row.email?.toLowerCase(), row.loginId?.toLowerCase()];
    // A login is often the person's address.
    const byAddress = [email, login].flatMap((one) => [...byEmail(one), ...byLogin(one)]);
    const certain = [
      ...byId(row.externalId),
      ...byCanvasId(row.canvasId),
      ...byAddress.filter(({ member }) => member),
    ];
    const likely =
      certain.length > 0 ? certain : byEmail(email).filter((one) => !hasOtherId(one, row));
    const [person, second] = new Set(likely);
    const [namesake] = person ? [person] : byBareId(withoutZeros(row.externalId));

    if (second) {
      return 'Its ids and email fit more than one person here. Correct them, or give only the id.';
    }
    if (namesake && hasOtherId(namesake, row)) {
      const cure =
        withoutZeros(namesake.externalId) === (withoutZeros(row.externalId) ?? null)
          ? 'A spreadsheet drops leading zeros unless the column is formatted as text.'
          : 'Correct the row.';
      return `It gives the id "${row.externalId}" to ${namesake.name}, whose id is "${namesake.externalId}". ${cure}`;
    }
    return (person && collision(row, person, checks)) ?? person;
  };
}

export function matchRoster(rows: RosterRow[], people: Known[], checks: Checks): Matches {
  const match = matcherFor(people, checks);
  const result: Matches = { matches: [], problems: [], warnings: [] };
  const rowOf = new Map<Known, number>();
  for (const row of rows) {
    const person = match(row);
    if (typeof person === 'string') {
      result.problems.push({ row: row.row, message: person });
    } else if (person && rowOf.has(person)) {
      const message = `It is the same person as row ${rowOf.get(person)}. Keep one of the two.`;
      result.problems.push({ row: row.row, message });
    } else {
      result.matches.push({ row, person });
      if (person) {
        rowOf.set(person, row.row);
      }
    }
  }

  const unlisted = people.filter((person) => person.member && !rowOf.has(person));
  const byName = indexBy(unlisted, ({ name }) => name.toLowerCase());
  for (const { row, person } of result.matches) {
    if (!person && byName(row.name.toLowerCase()).length > 0) {
      const message =
        `${row.name} is added as a new person. ` +
        `The course has a member of that name, but they share no id or email.`;
      result.warnings.push({ row: row.row, message });
    }
    if (person?.member && likenessOf(row, person, checks.hasNames) === 'different') {
      const message =
        `${row.name} has the id of ${person.name}, but another name and email address. If they ` +
        "are two people, correct the id, or one gets the other's work.";
      result.warnings.push({ row: row.row, message });
    }
  }
  return result;
}
