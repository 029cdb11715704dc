// Two answers, with the parts that match marked, and one of those parts in view on both sides.
import { useEffect, useRef, useState, type JSX } from 'react';
import { Link, useLocation } from 'wouter';
import { LONE_SOURCE } from '../../../common/files.ts';
import { fileSetOf } from '../../api/files.ts';
import {
  DashboardPairInFullDocument,
  type DashboardComparisonFragment,
  type DashboardPairInFullQuery,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import type { LineMark } from '../../code/line-marks.ts';
import { Listings } from '../../code/listings.tsx';
import { dateTime, percent } from '../../ui/format.ts';
import { useQueryValue } from '../../ui/location.ts';
import { Loaded } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { authorOf, authorsOf } from './names.ts';

type Pair = DashboardComparisonFragment['pairs'][number];
type Lines = NonNullable<DashboardPairInFullQuery['similarPair']>['parts'][number]['left'];

const SIDES = ['left', 'right'] as const;

function inWords({ file, firstLine, lastLine }: Lines): string {
  const lines = firstLine === lastLine ? `line ${firstLine}` : `lines ${firstLine} to ${lastLine}`;
  return file === LONE_SOURCE ? lines : `${lines} of ${file}`;
}

function marksOn({ file, firstLine, lastLine }: Lines, tone: LineMark['tone']): LineMark[] {
  const length = lastLine - firstLine + 1;
  return Array.from({ length }, (_, offset) => ({ file, line: firstLine + offset, tone }));
}

function Matches({ pair, found }: { pair: Pair; found: DashboardPairInFullQuery }): JSX.Element {
  const parts = found.similarPair?.parts ?? [];
  const [place, setPlace] = useState(0);
  const current = parts[place];
  const move = (steps: number): void => setPlace((place + steps + parts.length) % parts.length);
  return (
    <>
      {current && (
        <div className="row">
          {parts.length > 1 && (
            <>
              <button onClick={() => move(-1)}>Previous match</button>
              <button onClick={() => move(1)}>Next match</button>
            </>
          )}
          <span role="status">
            Match {place + 1} of {parts.length}: {inWords(current.left)}, and{' '}
            {inWords(current.right)}.
          </span>
          {parts.length > 1 && <span className="quiet">It is blue, and the others are amber.</span>}
        </div>
      )}
      <div className="side-by-side">
        {SIDES.map((side) => (
          <div key={side} className="stack tight">
            <div className="panel-title">
              <h3>{authorOf(pair[side])}</h3>
              <small>Handed in {dateTime(pair[side].receivedAt)}</small>
            </div>
            <Listings
              key={place}
              label={`The code of ${authorOf(pair[side])}`}
              files={fileSetOf(found[side]?.files ?? [])}
              marks={[
                ...(current ? marksOn(current[side], 'accent') : []),
                ...parts.flatMap((part) => (part === current ? [] : marksOn(part[side], 'warn'))),
              ]}
            />
          </div>
        ))}
      </div>
    </>
  );
}

function OpenPair({ pair }: { pair: Pair }): JSX.Element {
  const query = useAnswer(
    DashboardPairInFullDocument,
    { id: pair.id, leftId: pair.left.submissionId, rightId: pair.right.submissionId },
    { ignoresResults: true },
  );
  return <Loaded query={query}>{(found) => <Matches pair={pair} found={found} />}</Loaded>;
}

export function SideBySide({ pairs, place }: { pairs: Pair[]; place: number }): JSX.Element | null {
  const [path] = useLocation();
  const [, open] = useQueryValue('pair');
  const back = useRef<HTMLAnchorElement>(null);
  // The link that opened this has gone, and the focus with it.
  useEffect(() => back.current?.focus(), []);
  const pair = pairs[place];
  if (!pair) {
    return null;
  }
  const stepTo = (label: string, other: Pair | undefined): JSX.Element => (
    <button aria-disabled={!other} onClick={() => other && open(other.id)}>
      {label}
    </button>
  );
  return (
    <Panel
      title={authorsOf([pair.left, pair.right])}
      note={`${percent(pair.similarity)} alike. Pair ${place + 1} of ${pairs.length}.`}
      actions={
        <>
          <Link className="button" href={path} ref={back}>
            All pairs
          </Link>
          {stepTo('Previous pair', pairs[place - 1])}
          {stepTo('Next pair', pairs[place + 1])}
        </>
      }
    >
      {pair.isShort && (
        <p className="notice warn">There is so little code here that it may be alike by chance.</p>
      )}
      <OpenPair key={pair.id} pair={pair} />
    </Panel>
  );
}
