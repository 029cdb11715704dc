import { parse } from 'csv-parse/sync';
import type { Course, Kind } from './model.ts';

/** A teacher imports a file, with people matched by email and columns by their titles. */
export function importGrades(kind: Kind, course: Course, file: Buffer) {
  const rows: Record<string, string>[] = parse(file, { bom: true, columns: true });
  for (const row of rows.filter(({ Student }) => !Student?.includes('Points Possible'))) {
    const email = row[kind === 'moodle' ? 'Email address' : 'SIS Login ID'];
    const person = course.people.find((one) => one.email === email);
    if (!person) {
      throw new Error(`Nobody has the address ${email}`);
    }
    for (const column of course.columns) {
      const cell = row[column.label];
      const isNone = cell === '' || (kind === 'canvas' && cell === 'EX');
      if (cell !== undefined && !isNone && Number.isNaN(Number(cell))) {
        throw new Error(`${cell} is not a grade`);
      }
      if (cell !== undefined) {
        course.override(person, column, isNone ? null : Number(cell));
      }
    }
  }
}
