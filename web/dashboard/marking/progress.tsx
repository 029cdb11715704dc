// How far the marking is.
import type { JSX } from 'react';
import { Meter } from '../../ui/marks.tsx';
import type { Row } from './mark.ts';

interface Progress {
  total: number;
  marked: number;
  changed: number;
}

export function progressOf(rows: Row[]): Progress {
  return {
    total: rows.length,
    marked: rows.filter(({ state }) => state === 'MARKED').length,
    changed: rows.filter(({ state }) => state === 'CHANGED').length,
  };
}

export function ProgressMeter({ progress }: { progress: Progress }): JSX.Element {
  const { total, marked, changed } = progress;
  return (
    <span className="stack tight">
      <span>
        {marked} of {total} marked{changed > 0 && `, and ${changed} changed since`}
      </span>
      <Meter label="Marked" share={total === 0 ? 0 : marked / total} />
    </span>
  );
}
