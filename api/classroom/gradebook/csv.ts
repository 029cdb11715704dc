// The gradebook as a file: for a spreadsheet, or for the import page of Canvas or Moodle.
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import { guard } from '../../../common/formulas.ts';
import type { Assignment } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { pagesOf } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import type { Member } from '../courses/members.ts';
import {
  assignmentsOf,
  gradebookQuerySchema,
  gradebookRows,
  totalOf,
  type Grade,
} from './gradebook.ts';
import { withoutBlanks } from './without-blanks.ts';

export const exportQuerySchema = z.strictObject({
  format: z.enum(['plain', 'canvas', 'moodle']).default('plain'),
  columns: z
    .enum(['exercises', 'assignments'])
    .default('exercises')
    .describe('What gets a column.'),
  blanks: z
    .enum(['none', 'ungraded', 'all'])
    .default('ungraded')
    .describe(
      "Which cells may be blank in a file for an LMS, where importing a blank erases a grade. `all` adds Moodle's excusals.",
    ),
  ...gradebookQuerySchema.pick({ assignmentId: true, sectionId: true, status: true }).shape,
});

type ExportQuery = z.infer<typeof exportQuerySchema>;
type Cell = string | number | null;

interface Column {
  title: string;
  maxPoints: number;
  holds: (grade: Grade) => boolean;
}

interface Row {
  who: Cell[];
  cells: Cell[];
}

interface Layout {
  identity: Record<string, (student: Member) => Cell>;
  /** Moodle refuses a whole file for one cell that is not a number or blank. */
  excused: Cell;
  title?: (title: string) => string;
  hasPointsRow?: true;
  hasTotal?: true;
}

const LAYOUTS: Record<ExportQuery['format'], Layout> = {
  plain: {
    identity: {
      Name: ({ name }) => name,
      Email: ({ email }) => email,
      ID: ({ externalId }) => externalId,
      Section: ({ sectionName }) => sectionName,
    },
    excused: 'EX',
    hasTotal: true,
  },
  canvas: {
    identity: {
      Student: ({ sortName }) => sortName,
      ID: ({ canvasId }) => canvasId,
      'SIS User ID': ({ externalId }) => externalId,
      'SIS Login ID': ({ loginId, email }) => loginId ?? email,
      Section: ({ sectionName }) => sectionName,
    },
    excused: 'EX',
    // Canvas drops a column whose title looks like one of its totals, and reads "(2)" as an id.
    title: (title) =>
      title
        .replaceAll(/(Current|Final|Override) (Score|Points|Grade|Status)/g, '$1-$2')
        .replaceAll(/\((\d+)\)/g, '[$1]'),
    hasPointsRow: true,
  },
  moodle: {
    identity: {
      'Email address': ({ email }) => email,
      'ID number': ({ externalId }) => externalId,
      Name: ({ name }) => name,
    },
    excused: null,
  },
};

/** Without it Excel reads UTF-8 as its local code page. Canvas and Moodle both pass over it. */
const BYTE_ORDER_MARK = '\ufeff';

function lines(rows: Cell[][]): string {
  const cast = { string: guard };
  return stringify(rows, { record_delimiter: 'windows', quoted_match: ';', cast });
}

function heading(columns: Column[], layout: Layout): string {
  const identity = Object.keys(layout.identity);
  const totals = layout.hasTotal ? ['Total', 'Out of'] : [];
  const label = identity.map((_, index) => (index === 0 ? '    Points Possible' : null));
  const titles = [...identity, ...columns.map(({ title }) => title), ...totals];
  const maxima = [...label, ...columns.map(({ maxPoints }) => maxPoints)];
  return BYTE_ORDER_MARK + lines(layout.hasPointsRow ? [titles, maxima] : [titles]);
}

function columnsOf(
  assignments: Assignment[],
  by: ExportQuery['columns'],
  layout: Layout,
): Column[] {
  const columns = assignments.flatMap(({ id, title, maxPoints, exercises }): Column[] =>
    by === 'assignments'
      ? [{ title, maxPoints, holds: ({ assignmentId }) => assignmentId === id }]
      : exercises.map(({ slug, points }) => ({
          title: `${title}: ${slug}`,
          maxPoints: points,
          holds: ({ assignmentId, exercise }) => assignmentId === id && exercise === slug,
        })),
  );
  // An LMS would put two columns of one title into the same place.
  const taken = new Set([...Object.keys(layout.identity), 'Total', 'Out of']);
  return columns.map((column) => {
    const wanted = layout.title?.(column.title) ?? column.title;
    let title = wanted;
    for (let copy = 2; taken.has(title); copy += 1) {
      title = `${wanted} #${copy}`;
    }
    taken.add(title);
    return { ...column, title };
  });
}

/** Null is a blank that is to be avoided. `ungraded` stands for work that has no grade. */
function cellOf(column: Column, row: Grade[], layout: Layout, ungraded: '' | null): Cell {
  const grades = row.filter(column.holds);
  if (grades.every(({ status }) => status === 'excused')) {
    return layout.excused;
  }
  if (grades.every(({ points }) => points === null)) {
    return ungraded;
  }
  // An LMS's column has one maximum for everyone, so a partly excused total is scaled up to it.
  // Beside a total, the cells must add up to that instead.
  const { points, maxPoints } = totalOf(grades);
  if (layout.hasTotal) {
    return points;
  }
  return maxPoints === 0 ? 0 : roundPoints((points * column.maxPoints) / maxPoints);
}

export type CsvFile = AsyncIterable<string> | Iterable<string>;

/**
 * It refuses before the first byte. There is one file, read a page of students at a time, unless
 * an LMS's format needs several to avoid blanks.
 */
export async function exportGradebook(
  context: Context,
  courseId: string,
  { format, columns: by, blanks, assignmentId, ...filter }: ExportQuery,
): Promise<CsvFile[]> {
  await requireCourse(context, courseId, "see other people's work");
  const assignments = await assignmentsOf(context, courseId, assignmentId);
  const layout = LAYOUTS[format];
  const columns = columnsOf(assignments, by, layout);
  const exercises = assignments.flatMap((assignment) => assignment.exercises);

  async function* pages(): AsyncGenerator<Row[]> {
    for await (const rows of pagesOf((page) =>
      gradebookRows(context, { ...filter, ...page, courseId }, exercises),
    )) {
      yield rows.map(({ student, grades, points, maxPoints }) => ({
        who: Object.values(layout.identity).map((valueOf) => valueOf(student)),
        cells: [
          ...columns.map((column) => cellOf(column, grades, layout, blanks === 'none' ? null : '')),
          ...(layout.hasTotal ? [points, maxPoints] : []),
        ],
      }));
    }
  }
  async function* whole(): AsyncGenerator<string> {
    yield heading(columns, layout);
    for await (const rows of pages()) {
      yield lines(rows.map(({ who, cells }) => [...who, ...cells]));
    }
  }
  if (
    format === 'plain' ||
    blanks === 'all' ||
    (blanks === 'ungraded' && layout.excused !== null)
  ) {
    return [whole()];
  }
  const table: Row[] = [];
  for await (const rows of pages()) {
    table.push(...rows);
  }
  return withoutBlanks(table, columns.length).map((part) => {
    const isInPart = (_: unknown, index: number): boolean => part.columns.includes(index);
    return [
      heading(columns.filter(isInPart), layout),
      lines(part.rows.map(({ who, cells }) => [...who, ...cells.filter(isInPart)])),
    ];
  });
}
