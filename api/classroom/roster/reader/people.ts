// One row to one person, and the rows against each other.
import { quoted } from './cells.ts';
import { comparable, type Values } from './columns.ts';
import { hasIdentifier } from './layout.ts';
import { nameOf } from './names.ts';
import { roleOf } from './roles.ts';
import { FIELDS, IDENTIFIERS, LABELS, type Roster, type RosterRow } from './roster.ts';
import { bareAddress, MAX_LENGTHS, valueProblem } from './values.ts';

const COMPARED = ['name', ...IDENTIFIERS, 'section', 'role'] as const;

export interface Reading {
  person: RosterRow;
  problems: string[];
}

export function readPerson(row: number, values: Values, hasNames: boolean): Reading {
  const problems = FIELDS.flatMap((field) => {
    const value = values[field];
    return (value && valueProblem(field, value)) ?? [];
  });
  const email = values.email && bareAddress(values.email);
  const identifier = email ?? values.loginId ?? values.externalId ?? values.canvasId;
  const standIn = (identifier ?? '').slice(0, MAX_LENGTHS.name).toWellFormed();
  const found = hasNames ? nameOf(values) : { name: standIn, sortName: undefined };
  const { name, sortName } =
    'problem' in found ? { name: values.name ?? '', sortName: undefined } : found;

  if ('problem' in found) {
    problems.push(found.problem);
  } else if (name === '' && identifier !== undefined) {
    problems.push(`The row for ${quoted(identifier)} has no name. Fill it in.`);
  } else if (name.length > MAX_LENGTHS.name && problems.length === 0) {
    problems.push(valueProblem('name', name) ?? '');
  }
  if (!hasIdentifier(values)) {
    const subject = name === '' ? 'This row has no name and' : `${quoted(name)} has`;
    problems.push(
      `${subject} no email address, ID or login. Fill one in, with the same separator as the ` +
        'header has, or delete the row if it is not a person.',
    );
  }
  const role = values.role === undefined ? undefined : roleOf(values.role);
  const person: RosterRow = {
    row,
    name,
    sortName,
    email,
    externalId: values.externalId,
    canvasId: values.canvasId,
    loginId: values.loginId,
    section: values.section,
    role: role === 'observer' ? undefined : role,
  };
  return { person, problems };
}

function differences(one: RosterRow, other: RosterRow): string[] {
  return COMPARED.filter(
    (field) => comparable(field, one[field] ?? '') !== comparable(field, other[field] ?? ''),
  ).map((field) => LABELS[field]);
}

function clash(earlier: RosterRow, later: RosterRow, shared: string): string {
  if (earlier.name !== later.name) {
    return (
      `The ${shared} belongs to ${quoted(earlier.name)} in row ${earlier.row} and to ` +
      `${quoted(later.name)} in row ${later.row}. Correct it in one of them.`
    );
  }
  return (
    `Rows ${earlier.row} and ${later.row} both have the ${shared}, but differ in the ` +
    `${differences(earlier, later).join(' and the ')}. Keep one row per person.`
  );
}

export function withoutRepeats(readings: Reading[]): Pick<Roster, 'rows' | 'problems' | 'skipped'> {
  const result: Pick<Roster, 'rows' | 'problems' | 'skipped'> = {
    rows: [],
    problems: [],
    skipped: [],
  };
  const holders = new Map<string, RosterRow>();
  for (const { person, problems } of readings) {
    const { row } = person;
    // A faulty value, such as an ID that was rounded, says nothing about who is who.
    const ids = IDENTIFIERS.flatMap((field) => {
      const value = person[field];
      return value === undefined || valueProblem(field, value)
        ? []
        : [{ key: `${field} ${comparable(field, value)}`, field, value }];
    });
    const taken = ids.find(({ key }) => holders.has(key));
    const earlier = taken && holders.get(taken.key);
    result.problems.push(...problems.map((message) => ({ row, message })));
    if (!earlier) {
      result.rows.push(...(problems.length === 0 ? [person] : []));
    } else if (differences(earlier, person).length === 0) {
      result.skipped.push({ row, message: `This row repeats row ${earlier.row}.` });
    } else {
      const shared = `${LABELS[taken.field]} ${quoted(taken.value)}`;
      result.problems.push({ row, message: clash(earlier, person, shared) });
    }
    for (const { key } of ids.filter((id) => !holders.has(id.key))) {
      holders.set(key, person);
    }
  }
  return result;
}
