import type { JSX, ReactNode } from 'react';

type Column = string | { title: string; isNumber?: true; isUnseen?: true };

export const ACTIONS: Column = { title: 'Actions', isUnseen: true };

export function numbers(title: string): Column {
  return { title, isNumber: true };
}

/** On a narrow page it scrolls by itself, which the keyboard can do too. Its children are its rows. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: Column[];
  children: ReactNode;
}): JSX.Element {
  return (
    <div className="scrolls data-table" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns
              .map((column) => (typeof column === 'string' ? { title: column } : column))
              .map(({ title, isNumber, isUnseen }) => (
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
