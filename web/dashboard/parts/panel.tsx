import { useId, type JSX, type ReactNode } from 'react';

/** A card with a heading, which a screen reader can jump to. */
export function Panel({
  title,
  note,
  actions,
  children,
}: {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}): JSX.Element {
  const id = useId();
  return (
    <section className="card stack" aria-labelledby={id}>
      <div className="row spread">
        <div className="panel-title">
          <h2 id={id}>{title}</h2>
          {note && <small>{note}</small>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
