import { useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import { DashboardStuckDocument } from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { count } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Loaded, ShowMore } from '../../ui/states.tsx';
import { WithCode } from '../../ui/text.tsx';
import { AttemptNote } from '../parts/attempt-note.tsx';
import { useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';
import { WorkLink } from '../work/work-link.tsx';

/** People leave the list as time passes, which no event announces. */
const REFRESH_MS = 30_000;
const SHOWN_AT_FIRST = 4;

export function Stuck(): JSX.Element {
  const course = useCourse();
  const list = usePages(
    DashboardStuckDocument,
    { courseId: course.id, ...useClassFilter() },
    (answer) => present(answer.course).insights.stuck,
    { refetchInterval: REFRESH_MS, keepsLast: true },
  );
  const [showsAll, setShowsAll] = useState(false);
  const amount = list.data?.length ?? 0;
  const more = list.hasNextPage ? `Show ${amount} or more` : `Show all ${amount}`;
  return (
    <Panel title="Stuck now" note="Three attempts or more with no pass, the last within two hours.">
      {/* Spread, so that each refresh also brings "5 minutes ago" up to date. */}
      <Loaded query={{ ...list }} empty="Nobody is stuck">
        {(stuck) => (
          <ul className="bare entries">
            {(showsAll ? stuck : stuck.slice(0, SHOWN_AT_FIRST)).map((one) => (
              <li key={`${one.userId} ${one.assignmentId} ${one.exercise}`}>
                <div className="row spread">
                  <WorkLink work={one}>{one.name}</WorkLink>
                  <Badge tone="warn">{count(one.attempts, 'attempt')}</Badge>
                </div>
                <p>
                  <WithCode
                    text={
                      one.misconceptionTitle ??
                      (one.verdict === 'COMPILE_ERROR'
                        ? 'It does not compile'
                        : `Fails ${count(one.failedCases.length, 'case')}`)
                    }
                  />
                </p>
                <AttemptNote exercise={one.exercise} time={one.lastAttemptAt} />
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {showsAll && <ShowMore list={list} />}
      {amount > SHOWN_AT_FIRST && (
        <button className="plain small" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : more}
        </button>
      )}
    </Panel>
  );
}
