// What tokens, API keys and webhooks have in common: a secret that is shown once.
import type { JSX, ReactNode } from 'react';
import { CopyBox } from '../../ui/copy-box.tsx';
import { Field } from '../../ui/field.tsx';
import { dateTime } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import type { Typed } from './change-form.tsx';
import { ACTIONS, Table } from './table.tsx';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

export interface Credential {
  id: string;
  label: string | null;
  createdAt: string;
  expiresAt: string | null;
  revokedAt: string | null;
  isSuspended?: boolean;
}

export function ShownOnce({
  label,
  secret,
  children,
}: {
  label: string;
  secret: string;
  children: ReactNode;
}): JSX.Element {
  return (
    <>
      <p className="notice good" role="status">
        Copy it now. It is shown only this once.
      </p>
      <CopyBox label={label} text={secret} />
      <p>{children}</p>
    </>
  );
}

/** `longest` names the choice of no expiry. */
export function CredentialFields({ longest }: { longest: string }): JSX.Element {
  return (
    <>
      <Field label="Label" hint="What it is for, so that you know it in the list.">
        <input name="label" required maxLength={200} autoComplete="off" />
      </Field>
      <Field label="Lasts">
        <select name="days" defaultValue="">
          {[7, 30, 90].map((days) => (
            <option key={days} value={days}>
              {days} days
            </option>
          ))}
          <option value="">{longest}</option>
        </select>
      </Field>
    </>
  );
}

export function credentialFrom(typed: Typed): { label: string; expiresAt: string | null } {
  const days = Number(typed('days'));
  // From the hour, so that pressing again after a lost reply sends the same request.
  const start = Math.ceil(Date.now() / HOUR_MS) * HOUR_MS;
  return {
    label: typed('label'),
    expiresAt: days > 0 ? new Date(start + days * DAY_MS).toISOString() : null,
  };
}

function endOf({ expiresAt, revokedAt }: Credential): string | undefined {
  if (revokedAt) {
    return `Revoked ${dateTime(revokedAt)}`;
  }
  return expiresAt && Date.parse(expiresAt) <= Date.now()
    ? `Expired ${dateTime(expiresAt)}`
    : undefined;
}

export function CredentialTable<Row extends Credential>({
  label,
  rows,
  noteOn,
  revoking,
}: {
  label: string;
  rows: Row[];
  noteOn?: (row: Row) => string;
  /** The button for one that still works. */
  revoking: (row: Row, name: string) => ReactNode;
}): JSX.Element {
  return (
    <Table label={label} columns={['Label', 'State', ACTIONS]}>
      {rows.map((row) => {
        const [name, end] = [row.label ?? 'No label', endOf(row)];
        const until = row.expiresAt ? dateTime(row.expiresAt) : 'it is revoked';
        return (
          <tr key={row.id}>
            <th scope="row">
              {name}
              <small>
                {noteOn && `${noteOn(row)} · `}Made {dateTime(row.createdAt)}
              </small>
            </th>
            <td className="quiet">
              {end ??
                (row.isSuspended ? (
                  'Suspended: its maker has lost their place as instructor'
                ) : (
                  <>
                    <Badge tone="good">Valid</Badge> until {until}
                  </>
                ))}
            </td>
            <td className="row-actions">{!end && revoking(row, name)}</td>
          </tr>
        );
      })}
    </Table>
  );
}
