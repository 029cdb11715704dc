// Small signs of a state. Each also says it in words, so none relies on colour.
import type { JSX, ReactNode } from 'react';
import { percent } from './format.ts';

export type Tone = 'neutral' | 'accent' | 'good' | 'warn' | 'bad';

export function Badge({
  tone = 'neutral',
  children,
}: {
  tone?: Tone;
  children: ReactNode;
}): JSX.Element {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function Meter({ share, label }: { share: number; label: string }): JSX.Element {
  return (
    <span className="meter" role="img" aria-label={`${label}: ${percent(share)}`}>
      <span style={{ width: percent(Math.min(share, 1)) }} />
    </span>
  );
}
