import { useState, type JSX } from 'react';
import { Dialog } from '../../ui/dialog.tsx';
import { points } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty } from '../../ui/states.tsx';
import { nameOf, type Row } from './mark.ts';

export function StateBadge({ row }: { row: Row }): JSX.Element {
  if (row.state === 'CHANGED') {
    return <Badge tone="warn">Changed since it was marked</Badge>;
  }
  return row.points === null ? (
    <Badge>Unmarked</Badge>
  ) : (
    <Badge tone="good">Marked: {points(row.points)}</Badge>
  );
}

/** Everyone in the queue, to go to one of them. Enter takes the first that is found. */
export function StudentList({
  rows,
  showsStates,
  onChoose,
  onClose,
}: {
  rows: Row[];
  showsStates: boolean;
  onChoose: (row: Row) => void;
  onClose: () => void;
}): JSX.Element {
  const [search, setSearch] = useState('');
  const wanted = search.trim().toLowerCase();
  const found = rows.filter((row) => nameOf(row).toLowerCase().includes(wanted));
  return (
    <Dialog title="Go to a student" onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (found[0]) {
            onChoose(found[0]);
          }
        }}
      >
        <input
          type="search"
          aria-label="Find a student"
          placeholder="Find a student"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </form>
      {found.length === 0 ? (
        <Empty title="Nobody in this queue matches" />
      ) : (
        <ul className="bare entries capped" aria-label="Students">
          {found.map((row) => (
            <li key={row.userId} className="row spread">
              <button type="button" className="link" onClick={() => onChoose(row)}>
                {nameOf(row)}
              </button>
              {showsStates && <StateBadge row={row} />}
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
