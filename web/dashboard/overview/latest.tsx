import type { JSX } from 'react';
import { DashboardLatestDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { ResultBadge } from '../../attempts/result-badge.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { AttemptNote } from '../parts/attempt-note.tsx';
import { useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';
import { WorkLink } from '../work/work-link.tsx';

/** No event announces an attempt that is still waiting. */
export const LATEST_REFRESH_MS = 30_000;

export function Latest(): JSX.Element {
  const course = useCourse();
  const query = useAnswer(
    DashboardLatestDocument,
    { courseId: course.id, ...useClassFilter() },
    { refetchInterval: LATEST_REFRESH_MS, keepsLast: true },
  );
  const results = query.data?.course?.submissions.nodes ?? [];
  return (
    <Panel title="Latest results" note="They appear as they are graded.">
      {/* Spread, so that each refresh also brings "5 minutes ago" up to date. */}
      <Loaded query={{ ...query }}>
        {() =>
          results.length === 0 ? (
            <Empty title="Nothing has been submitted" />
          ) : (
            <ul className="bare entries">
              {results.map((result) => (
                <li key={result.id}>
                  <div className="row spread">
                    <WorkLink work={result} submissionId={result.id}>
                      {result.student?.name}
                    </WorkLink>
                    <ResultBadge result={result} />
                  </div>
                  <AttemptNote exercise={result.exercise} time={result.receivedAt} />
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Panel>
  );
}
