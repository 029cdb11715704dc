import {
  Fragment,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type JSX,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { placeInWords, type FileSet, type Place } from '../../common/files.ts';
import { highlightedLines } from '../ui/highlighted.tsx';
import { useSize } from '../ui/size.ts';
import type { LineMark } from './line-marks.ts';

/** Something that stands under a line, such as a comment. */
export interface Insert extends Place {
  key: string;
  content: ReactNode;
}

export interface ListingProps {
  label: string;
  files: FileSet;
  marks: LineMark[];
  inserts?: Insert[] | undefined;
  /** Gives each line a button that asks for a comment. The arrow keys move between them. */
  onPick?: ((place: Place) => void) | undefined;
}

const STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/** Puts the focus on the button of this line, or else on that of the line that last had it. */
export function focusLine(within: Element | null, line?: number): void {
  const which =
    line === undefined ? '.line-pick[tabindex="0"]' : `[data-label="${line}"] > .line-pick`;
  within?.querySelector<HTMLElement>(which)?.focus();
}

/** The file that holds the first mark, scrolled so that its first insert or mark is in the middle. */
export function Listing({ label, files, marks, inserts = [], onPick }: ListingProps): JSX.Element {
  const file = marks[0]?.file ?? Object.keys(files)[0] ?? '';
  const code = files[file] ?? '';
  const lines = useMemo(() => highlightedLines(code.replace(/\n$/, '')), [code]);
  const box = useRef<HTMLDivElement>(null);
  // In a dialog that has yet to open it has no height, and cannot be scrolled.
  const { height } = useSize(box);
  // These two keep the code still while comments are written, which makes it taller.
  const room = onPick ? Math.sign(height) : height;
  const [firstInsert] = useState(inserts[0]?.line);
  const middle = firstInsert ?? marks[0]?.line;
  const [visited, setVisited] = useState<number>();
  const within = (line: number): number => Math.max(1, Math.min(line, lines.length));
  const tabStop = within(visited ?? middle ?? 1);
  useLayoutEffect(() => {
    const line = box.current?.querySelector<HTMLElement>('[aria-current]');
    if (box.current && line) {
      const note = box.current.querySelector<HTMLElement>('[aria-current] + :not(.line)');
      const spare = box.current.clientHeight - line.offsetHeight - (note?.offsetHeight ?? 0);
      const row = parseFloat(getComputedStyle(line).lineHeight);
      box.current.scrollTop = line.offsetTop - row * Math.max(0, Math.round(spare / row / 2));
    }
  }, [middle, code, room]);

  function move(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step !== undefined) {
      event.preventDefault();
      event.stopPropagation();
      focusLine(box.current, within(tabStop + step));
    }
  }

  return (
    <div className="listing" ref={box} role="group" aria-label={label} tabIndex={onPick ? -1 : 0}>
      <div>
        {lines.map((parts, index) => {
          const line = index + 1;
          const here = marks.filter((mark) => mark.file === file && mark.line === line);
          return (
            <Fragment key={line}>
              <div
                className={here[0] ? `line marked-${here[0].tone}` : 'line'}
                data-label={line}
                aria-current={line === middle ? 'true' : undefined}
              >
                {onPick && (
                  <button
                    type="button"
                    className="line-pick"
                    aria-label={`Comment on ${placeInWords({ file, line })}`}
                    tabIndex={line === tabStop ? 0 : -1}
                    onFocus={() => setVisited(line)}
                    onKeyDown={move}
                    onClick={() => onPick({ file, line })}
                  />
                )}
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
              {inserts
                .filter((insert) => within(insert.line) === line)
                .map(({ key, content }) => (
                  <div key={key} className="line-insert">
                    {content}
                  </div>
                ))}
            </Fragment>
          );
        })}
      </div>
    </div>
  );
}
