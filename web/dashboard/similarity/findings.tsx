// What a comparison found. The pair that is open is named in the address, so Back closes it.
import { useEffect, useRef, useState, type JSX } from 'react';
import { Link, useLocation } from 'wouter';
import type { DashboardComparisonFragment } from '../../api/operations.generated.ts';
import { count, dateTime, percent } from '../../ui/format.ts';
import { useQueryValue, withQuery } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { authorsOf } from './names.ts';
import { SideBySide } from './side-by-side.tsx';

type Props = { comparison: DashboardComparisonFragment };

const PAIRS_AT_ONCE = 50;

function Cautions({ comparison: { isShort, isCurrent, partlyRead } }: Props): JSX.Element {
  return (
    <>
      {!isCurrent && (
        <p className="notice">
          The attempts that count have changed since this comparison. Compare again to take them in.
        </p>
      )}
      {isShort && (
        <p className="notice warn">
          Most answers to this exercise are so short that likeness means little. Students who work
          alone often write the very same code.
        </p>
      )}
      {partlyRead.length > 0 && (
        <p className="notice warn">
          Too large or too odd to compare whole: the work of {authorsOf(partlyRead)}.
        </p>
      )}
    </>
  );
}

function Groups({ comparison: { groups } }: Props): JSX.Element {
  return (
    <Panel title="Groups" note="Three or more students who are joined by very like pairs.">
      <Table label="Groups" columns={['Students', numbers('Size'), numbers('Weakest link')]}>
        {groups.map(({ answers, similarity }) => (
          <tr key={answers[0]?.submissionId}>
            <th scope="row">{authorsOf(answers)}</th>
            <td className="number">{answers.length}</td>
            <td className="number">{percent(similarity)}</td>
          </tr>
        ))}
      </Table>
    </Panel>
  );
}

/** `cameFrom` is the place of the pair that was just closed, whose link gets the focus back. */
function Pairs({ comparison, cameFrom }: Props & { cameFrom: number }): JSX.Element {
  const { pairs, answerCount, comparedAt } = comparison;
  const [path] = useLocation();
  const [shown, setShown] = useState(Math.max(PAIRS_AT_ONCE, cameFrom + 1));
  const closed = useRef<HTMLAnchorElement>(null);
  useEffect(() => closed.current?.focus(), []);
  return (
    <Panel
      title="The likest pairs"
      note={comparedAt && `${count(answerCount, 'answer')}, compared ${dateTime(comparedAt)}.`}
    >
      {pairs.length === 0 ? (
        <Empty title="No two answers stand out as alike" />
      ) : (
        <Table label="The likest pairs" columns={['Students', numbers('Similarity')]}>
          {pairs.slice(0, shown).map(({ id, left, right, similarity, isShort }, place) => (
            <tr key={id}>
              <th scope="row">
                <Link href={withQuery(path, { pair: id })} ref={place === cameFrom ? closed : null}>
                  {authorsOf([left, right])}
                </Link>{' '}
                {isShort && <Badge>Little code</Badge>}
              </th>
              <td className="number">{percent(similarity)}</td>
            </tr>
          ))}
        </Table>
      )}
      {shown < pairs.length && (
        <p>
          <button onClick={() => setShown(shown + PAIRS_AT_ONCE)}>Show more</button>
        </p>
      )}
    </Panel>
  );
}

export function Findings({ comparison }: Props): JSX.Element {
  const [openId] = useQueryValue('pair');
  const place = comparison.pairs.findIndex(({ id }) => id === openId);
  const [lastOpen, setLastOpen] = useState(place);
  if (place >= 0 && place !== lastOpen) {
    setLastOpen(place);
  }
  return (
    <>
      <Cautions comparison={comparison} />
      {place >= 0 ? (
        <SideBySide pairs={comparison.pairs} place={place} />
      ) : (
        <>
          {comparison.groups.length > 0 && <Groups comparison={comparison} />}
          <Pairs comparison={comparison} cameFrom={lastOpen} />
        </>
      )}
    </>
  );
}
