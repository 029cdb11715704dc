import type { JSX } from 'react';
import type { DashboardImportFragment } from '../../api/operations.generated.ts';
import { asWords } from '../../ui/format.ts';
import { Badge, type Tone } from '../../ui/marks.tsx';
import { numbers, Table } from '../parts/table.tsx';

/** Of each outcome. A roster can hold 20,000 people, and nobody reads that many. */
const MOST_LISTED = 500;
/** A gradebook has a column for every piece of work. */
const MOST_IGNORED_SHOWN = 12;

type Person = DashboardImportFragment['people'][number];

/** Where the API's name for a field is not the one that staff know. */
const FIELD_NAMES: Record<string, string> = {
  externalId: 'student number',
  canvasId: 'Canvas id',
  loginId: 'login',
  sortName: 'sorted as',
};

function fieldInWords(field: string): string {
  return FIELD_NAMES[field] ?? field.replaceAll(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function Differences({ person: { outcome, differences } }: { person: Person }): JSX.Element {
  const isRenamed = differences.some(({ field }) => field === 'name');
  // The outcome says the one, and the name the other.
  const shown = differences.filter(
    ({ field }) => field !== 'status' && !(isRenamed && field === 'sortName'),
  );
  return (
    <>
      {shown.map(({ field, before, after }) => (
        <div key={field}>
          <span className="quiet">{asWords(fieldInWords(field))}:</span>{' '}
          {outcome !== 'ADDED' && `${before ?? 'none'} → `}
          {after ?? 'none'}
        </div>
      ))}
      {outcome === 'UPDATED' && differences.some(({ field }) => field === 'role') && (
        <small>If they came in by a link from staff, they will need a new one.</small>
      )}
    </>
  );
}

function IgnoredColumns({ headers }: { headers: string[] }): JSX.Element | null {
  const shown = headers.slice(0, MOST_IGNORED_SHOWN).map((header) => `“${header}”`);
  return headers.length === 0 ? null : (
    <p className="quiet">
      Not read: {shown.join(', ')}
      {headers.length > shown.length && ' and others'}.
    </p>
  );
}

function Notes({
  title,
  tone,
  notes,
}: {
  title: string;
  tone: Tone;
  notes: DashboardImportFragment['warnings'];
}): JSX.Element | null {
  return notes.length === 0 ? null : (
    <details className={`notice ${tone}`} open={notes.length <= 10}>
      <summary>
        {title} ({notes.length})
      </summary>
      <ul>
        {notes.map(({ row, message }, index) => (
          <li key={index}>{row === null ? message : `Row ${row}: ${message}`}</li>
        ))}
      </ul>
    </details>
  );
}

export function RosterPreview({
  outcome,
  dropMissing,
  restores,
}: {
  outcome: DashboardImportFragment;
  dropMissing: boolean;
  restores: boolean;
}): JSX.Element {
  const groups = (
    [
      ['UPDATED', 'To be updated', 'accent'],
      [
        'KEPT_DROPPED',
        restores ? 'To be restored' : 'Dropped, and stays so',
        restores ? 'good' : 'warn',
      ],
      ['ADDED', 'To be added', 'good'],
      [
        'MISSING',
        dropMissing ? 'To be dropped' : 'Not in the file, and stays',
        dropMissing ? 'bad' : 'warn',
      ],
    ] as const
  ).map(([name, label, tone]) => ({
    label,
    tone,
    people: outcome.people.filter((person) => person.outcome === name),
  }));

  return (
    <>
      <p role="status">
        <strong>
          {outcome.added} to add, {outcome.updated} to update, {outcome.unchanged} unchanged,{' '}
          {outcome.missing} not in the file
          {outcome.keptDropped > 0 && `, ${outcome.keptDropped} dropped earlier`}.
        </strong>
      </p>
      <p className="quiet">
        Columns read:{' '}
        {outcome.columns
          .map(({ header, field }) => `“${header}” as ${fieldInWords(field)}`)
          .join(', ')}
        .
      </p>
      <IgnoredColumns headers={outcome.ignoredColumns} />
      <Notes title="Warnings" tone="warn" notes={outcome.warnings} />
      <Notes title="Rows passed over" tone="neutral" notes={outcome.skipped} />
      {groups.some(({ people }) => people.length > 0) && (
        <div className="capped">
          <Table label="Who is affected" columns={['Name', 'Outcome', 'Details', numbers('Row')]}>
            {groups.flatMap(({ label, tone, people }) =>
              people.slice(0, MOST_LISTED).map((person, index) => (
                <tr key={`${label} ${index}`}>
                  <th scope="row">{person.name}</th>
                  <td>
                    <Badge tone={tone}>{label}</Badge>
                  </td>
                  <td className="audit-change">
                    {(restores || person.outcome !== 'KEPT_DROPPED') && (
                      <Differences person={person} />
                    )}
                  </td>
                  <td className="number">{person.row}</td>
                </tr>
              )),
            )}
          </Table>
        </div>
      )}
      {groups.some(({ people }) => people.length > MOST_LISTED) && (
        <small>The first {MOST_LISTED} of each outcome are listed.</small>
      )}
    </>
  );
}
