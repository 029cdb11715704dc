import { useId, type JSX, type ReactNode } from 'react';

/** A card with a heading, which a screen reader can jump to. */
export function Panel({
  title,
  note,
  actions,
  level = 2,
  children,
}: {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  level?: 2 | 3;
  children: ReactNode;
}): JSX.Element {
  const id = useId();
  const Title = level === 2 ? 'h2' : 'h3';
  return (
    <section className="card stack" aria-labelledby={id}>
      <div className="row spread">
        <div className="panel-title">
          <Title id={id}>{title}</Title>
          {note && <small>{note}</small>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}
