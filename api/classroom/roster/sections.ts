// Which section a row means. A member is in one at most, but an LMS lists all of theirs in one cell.
import type { Match } from './match.ts';
import { quoted } from './reader/cells.ts';
import type { RosterNote } from './reader/read-roster.ts';

/** Moodle writes "Lab A, Lab B". Canvas writes "Lab A and Lab B", or "Lab A, Lab B, and Lab C". */
const BETWEEN_GROUPS = /, /;
const BETWEEN_SECTIONS = /,? and |[,;] ?/;

/** `sectionNames` are the course's, by id. Each row comes back with one section at most. */
export function withOneSection(
  matches: Match[],
  sectionNames: Map<string | null, string>,
  listsGroups: boolean,
): { matches: Match[]; warnings: RosterNote[] } {
  const existing = new Set(sectionNames.values());
  const cells = new Set(matches.map(({ row }) => row.section));

  // One section can be called "Monday, 10:00", so it takes a sign that the cell is a list.
  function sectionsIn(cell: string): string[] {
    if (existing.has(cell)) {
      return [cell];
    }
    if (listsGroups) {
      return cell.split(BETWEEN_GROUPS).flatMap((part) => part.trim() || []);
    }
    const parts = cell.split(BETWEEN_SECTIONS);
    return parts.every((part) => existing.has(part) || cells.has(part)) ? parts : [cell];
  }

  const warnings: RosterNote[] = [];
  const settled = matches.map(({ row, person }) => {
    const listed = row.section === undefined ? [] : sectionsIn(row.section);
    const current = sectionNames.get(person?.member?.sectionId ?? null);
    const section =
      listed.find((name) => name === current) ??
      listed.find((name) => existing.has(name)) ??
      listed[0];
    if (section !== undefined && listed.length > 1) {
      const message =
        `${row.name} is listed in ${listed.map(quoted).join(' and ')}. A member has one ` +
        `section, so theirs is ${quoted(section)}.`;
      warnings.push({ row: row.row, message });
    }
    return { row: { ...row, section }, person };
  });
  return { matches: settled, warnings };
}
