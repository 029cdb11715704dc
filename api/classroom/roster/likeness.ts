// Whether a row that has someone's id is about them. Two lists can both number their people from 1.
import type { Membership, User } from '../../database/generated/client.ts';
import { spelling } from './reader/cells.ts';
import type { RosterRow } from './reader/read-roster.ts';

/** `unconfirmed`: neither the name nor the address agrees, but one of them cannot be compared. */
export type Likeness = 'same' | 'unconfirmed' | 'different';

function wordsOf(name: string): string[] {
  return name.split(/[ ,-]+/).flatMap((word) => spelling(word) || []);
}

/** Case, accents, the order of the words and a middle name make no difference. */
function isSameName(one: string, other: string): boolean {
  const [fewer = [], more = []] = [wordsOf(one), wordsOf(other)].toSorted(
    (left, right) => left.length - right.length,
  );
  const isWithin = fewer.length > 1 && fewer.every((word) => more.includes(word));
  return isWithin || spelling(one) === spelling(other);
}

export function likenessOf(
  row: RosterRow,
  person: User & { memberships: Membership[] },
  hasNames: boolean,
): Likeness {
  // A login is often the person's address.
  const onRecord = [person.email, ...person.memberships.map(({ loginId }) => loginId)].flatMap(
    (address) => address?.toLowerCase() ?? [],
  );
  const listed = [row.email, row.loginId].flatMap((address) => address?.toLowerCase() ?? []);
  const sharesAddress = listed.some((address) => onRecord.includes(address));
  const isOnlyAnId = person.name === person.externalId && onRecord.length === 0;
  if (isOnlyAnId || sharesAddress || (hasNames && isSameName(row.name, person.name))) {
    return 'same';
  }
  const bothHaveEmail = [listed, onRecord].every((all) => all.some((one) => one.includes('@')));
  return hasNames && bothHaveEmail ? 'different' : 'unconfirmed';
}
