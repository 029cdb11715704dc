import type { JSX } from 'react';
import type { DashboardImportFragment } from '../../api/operations.generated.ts';
import { Badge, type Tone } from '../../ui/marks.tsx';
import { numbers, Table } from '../parts/table.tsx';

/** Of each outcome. A roster can hold 20,000 people, and nobody reads that many. */
const MOST_LISTED = 500;

/** Where the API's name for a field is not the one that staff know. */
const FIELD_NAMES: Record<string, string> = {
  externalId: 'student number',
  canvasId: 'Canvas id',
  loginId: 'login',
  sectionId: 'section',
};

function fieldInWords(field: string): string {
  return FIELD_NAMES[field] ?? field.replaceAll(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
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
}: {
  outcome: DashboardImportFragment;
  dropMissing: boolean;
}): JSX.Element {
  const groups = (
    [
      ['UPDATED', 'To be updated', 'accent'],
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
          {outcome.missing} not in the file.
        </strong>
      </p>
      <p className="quiet">
        Columns read:{' '}
        {outcome.columns
          .map(({ header, field }) => `“${header}” as ${fieldInWords(field)}`)
          .join(', ')}
        .
      </p>
      <Notes title="Warnings" tone="warn" notes={outcome.warnings} />
      <Notes title="Rows passed over" tone="neutral" notes={outcome.skipped} />
      {groups.some(({ people }) => people.length > 0) && (
        <div className="capped">
          <Table label="Who is affected" columns={['Name', 'Outcome', numbers('Row')]}>
            {groups.flatMap(({ label, tone, people }) =>
              people.slice(0, MOST_LISTED).map(({ row, name, changes }, index) => (
                <tr key={`${label} ${index}`}>
                  <th scope="row">{name}</th>
                  <td>
                    <Badge tone={tone}>{label}</Badge> {changes.map(fieldInWords).join(', ')}
                  </td>
                  <td className="number">{row}</td>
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
