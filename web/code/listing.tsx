import { Fragment, useLayoutEffect, useMemo, useRef, type JSX } from 'react';
import type { FileSet } from '../../common/files.ts';
import { highlightedLines } from '../ui/highlighted.tsx';
import { useSize } from '../ui/size.ts';
import type { LineMark } from './line-marks.ts';

/** The file that holds the first mark, scrolled so that the mark is in the middle. */
export function Listing({
  label,
  files,
  marks,
}: {
  label: string;
  files: FileSet;
  marks: LineMark[];
}): JSX.Element {
  const shown = marks[0]?.file ?? Object.keys(files)[0] ?? '';
  const code = files[shown] ?? '';
  const lines = useMemo(() => highlightedLines(code.replace(/\n$/, '')), [code]);
  const box = useRef<HTMLDivElement>(null);
  // In a dialog that has yet to open it has no height, and cannot be scrolled.
  const { height } = useSize(box);
  const focusLine = marks[0]?.line;
  useLayoutEffect(() => {
    const line = box.current?.querySelector<HTMLElement>('[aria-current]');
    if (box.current && line) {
      const note = box.current.querySelector<HTMLElement>('[aria-current] + .line-note');
      const spare = box.current.clientHeight - line.offsetHeight - (note?.offsetHeight ?? 0);
      const row = parseFloat(getComputedStyle(line).lineHeight);
      box.current.scrollTop = line.offsetTop - row * Math.max(0, Math.round(spare / row / 2));
    }
  }, [focusLine, code, height]);

  return (
    <div className="listing" ref={box} role="group" aria-label={label} tabIndex={0}>
      <div>
        {lines.map((parts, index) => {
          const here = marks.filter(({ file, line }) => file === shown && line === index + 1);
          return (
            <Fragment key={index}>
              <div
                className={here[0] ? `line marked-${here[0].tone}` : 'line'}
                data-label={index + 1}
                aria-current={index + 1 === focusLine ? 'true' : undefined}
              >
                {parts}
              </div>
              {here.map(
                ({ note, tone }, place) =>
                  note && (
                    <div key={place} className={`line-note ${tone}`}>
                      {note}
                    </div>
                  ),
              )}
            </Fragment>
          );
        })}
      </div>
    </div>
  );
}
