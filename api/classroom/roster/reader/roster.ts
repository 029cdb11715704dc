export type RosterRole = 'student' | 'assistant' | 'instructor';

export interface RosterRow {
  /** As a spreadsheet numbers it: from 1, counting title, header and blank rows. */
  row: number;
  /** "First Last". */
  name: string;
  /** "Last, First", when the file tells which is which. */
  sortName: string | undefined;
  email: string | undefined;
  /** The student number. */
  externalId: string | undefined;
  /** Canvas's own number for the person, which only its gradebook export holds. */
  canvasId: string | undefined;
  loginId: string | undefined;
  section: string | undefined;
  role: RosterRole | undefined;
}

export interface RosterNote {
  /** Null when the note is about the whole file. */
  row: number | null;
  message: string;
}

export interface Roster {
  /** The rows that have no problem of their own. */
  rows: RosterRow[];
  /** Any problem means that nothing is imported. */
  problems: RosterNote[];
  /** Rows that are not blank and were passed over on purpose. */
  skipped: RosterNote[];
  /** Which header was read as what. */
  columns: { header: string; field: string }[];
  ignoredColumns: string[];
  warnings: RosterNote[];
  /** True when the sections come from a column of groups, whose cells may list several. */
  listsGroups: boolean;
  /** False when the file has no name column, so that each name is an identifier. */
  hasNames: boolean;
}

export const IDENTIFIERS = ['email', 'loginId', 'externalId', 'canvasId'] as const;
export const NAME_FIELDS = ['name', 'firstName', 'lastName'] as const;
export const FIELDS = [...NAME_FIELDS, ...IDENTIFIERS, 'section', 'role'] as const;

export type Field = (typeof FIELDS)[number];

export const LABELS: Record<Field, string> = {
  name: 'name',
  firstName: 'first name',
  lastName: 'last name',
  email: 'email address',
  loginId: 'login',
  externalId: 'student ID',
  canvasId: 'Canvas ID',
  section: 'section',
  role: 'role',
};

/** A fault of the file that leaves no way to read its rows. */
export class Unreadable extends Error {
  readonly row: number | null;

  constructor(row: number | null, message: string) {
    super(message);
    this.row = row;
  }
}
