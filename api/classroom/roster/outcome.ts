// What an import reports.
import { z } from 'zod';
import { revisionSchema } from '../core/revision.ts';

const noteSchema = z
  .object({ row: z.int().nullable(), message: z.string() })
  .meta({ id: 'RosterNote' });

const differenceSchema = z
  .object({
    field: z
      .string()
      .describe('name, sortName, email, externalId, role, section, canvasId, loginId or status.'),
    before: z.string().nullable(),
    after: z.string().nullable(),
  })
  .meta({ id: 'RosterDifference' });

const personSchema = z
  .object({
    row: z.int().nullable().describe('Null for a student whom the file leaves out.'),
    userId: z.uuid().nullable().describe('Null for someone whom a dry run would create.'),
    name: z.string(),
    outcome: z.enum(['added', 'updated', 'unchanged', 'missing', 'dropped', 'kept-dropped']),
    changes: z.array(z.string()).describe('The fields that an update touches.'),
    differences: z
      .array(differenceSchema)
      .describe(
        'The old and new values. For someone added, their role and section. For someone kept dropped, what restoring them would change.',
      ),
  })
  .meta({ id: 'RosterPerson' });

export const rosterImportSchema = z
  .object({
    dryRun: z.boolean(),
    added: z.int(),
    updated: z.int(),
    restored: z.int().describe('Those of the updated who had been dropped.'),
    unchanged: z.int(),
    missing: z.int().describe('Students who are not in the file, and stay in the course.'),
    dropped: z.int(),
    keptDropped: z.int().describe('Dropped members who are in the file, and stay dropped.'),
    columns: z
      .array(z.object({ header: z.string(), field: z.string() }).meta({ id: 'RosterColumn' }))
      .describe('Which header was read as what.'),
    ignoredColumns: z.array(z.string()).describe('The headers that were not read, up to 100.'),
    warnings: z.array(noteSchema),
    skipped: z.array(noteSchema).describe('Rows that hold no member, with why.'),
    people: z.array(personSchema),
    revision: revisionSchema.describe(
      "Send a dry run's as `ifRevision`, to import only if the outcome is still this one.",
    ),
  })
  .meta({ id: 'RosterImport' });

export type RosterImport = z.infer<typeof rosterImportSchema>;
export type RosterPerson = z.infer<typeof personSchema>;
export type Difference = z.infer<typeof differenceSchema>;
