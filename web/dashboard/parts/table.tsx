import type { JSX, ReactNode } from 'react';

type Column = string | { title: string; isNumber?: true; isUnseen?: true };

export const ACTIONS: Column = { title: 'Actions', isUnseen: true };

export function numbers(title: string): Column {
  return { title, isNumber: true };
}

/** Its children are its rows. On a narrow page each row becomes a block, and the header is hidden. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: Column[];
  children: ReactNode;
}): JSX.Element {
  const headers = columns.map((column) =>
    typeof column === 'string' ? { title: column } : column,
  );
  // Without the header a number means nothing, so the style sheet writes its title before it.
  const captions = Object.fromEntries(
    headers.flatMap(({ title, isNumber }, index) =>
      isNumber ? [[`--caption-${index + 1}`, `"${title} "`]] : [],
    ),
  );
  return (
    <div className="scrolls data-table" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label} style={captions}>
        <thead>
          <tr>
            {headers.map(({ title, isNumber, isUnseen }) => (
              <th key={title} scope="col" className={isNumber && 'number'}>
                <span className={isUnseen && 'for-readers'}>{title}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
