import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { DashboardMisconceptionsDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { count, percent } from '../../ui/format.ts';
import { useQueryValue, withQuery } from '../../ui/location.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { WithCode } from '../../ui/text.tsx';
import { useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { useCourse } from '../state/course.ts';
import { HeatMap } from './heat-map.tsx';
import { daysOf, PERIODS, type Period } from './periods.ts';

const SHOWN_AT_FIRST = 6;

function NoneSeen({ period }: { period: Period }): JSX.Element {
  const [, choosePeriod] = useQueryValue('period');
  return (
    <Empty title="No misconception has been seen">
      {period === 'all' ? (
        'When an attempt fails for a known cause, it is counted here.'
      ) : (
        <button onClick={() => choosePeriod('all')}>Look at the whole course</button>
      )}
    </Empty>
  );
}

/** The commonest, as bars and then by exercise. */
export function Misconceptions({
  period,
  isFallback,
}: {
  period: Period;
  isFallback: boolean;
}): JSX.Element {
  const { id: courseId, timeZone, path } = useCourse();
  const filter = useClassFilter();
  const variables = { courseId, ...filter, ...daysOf(period, timeZone) };
  const query = useAnswer(DashboardMisconceptionsDocument, variables, { keepsLast: true });
  const [showsAll, setShowsAll] = useState(false);

  const all = query.data?.course?.insights.misconceptions.nodes ?? [];
  const shown = showsAll ? all : all.slice(0, SHOWN_AT_FIRST);
  const classSize = query.data?.course?.students.totalCount ?? 0;
  const most = all[0]?.studentCount ?? 1;
  const pathTo = (misconception: string, exercise?: string): string =>
    withQuery(`${path}/misconceptions/${misconception}`, {
      period,
      assignment: filter.assignmentId,
      section: filter.sectionId,
      exercise,
    });

  return (
    <>
      <Panel
        title="What to teach next"
        note={`${PERIODS[period]}: the misconceptions that caught the most students.`}
        actions={
          all.length > SHOWN_AT_FIRST && (
            <button className="plain small" onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? `Show the top ${SHOWN_AT_FIRST}` : `Show all ${all.length}`}
            </button>
          )
        }
      >
        {isFallback && all.length > 0 && (
          <p className="notice">
            Nothing has been seen yet this week, so this is {PERIODS[period].toLowerCase()}.
          </p>
        )}
        <Loaded query={query}>
          {() =>
            all.length === 0 ? (
              <NoneSeen period={period} />
            ) : (
              <ol className="bare bar-chart">
                {shown.map(({ misconception, title, studentCount, submissionCount }) => (
                  <li key={misconception}>
                    <Link href={pathTo(misconception)}>
                      <span className="bar-name">
                        <WithCode text={title} />
                      </span>
                      <span className="bar-track">
                        <span style={{ width: percent(studentCount / most) }} />
                      </span>
                      <span className="number">
                        {count(studentCount, 'student')}
                        <small>
                          {percent(studentCount / Math.max(classSize, 1))} ·{' '}
                          {count(submissionCount, 'attempt')}
                        </small>
                      </span>
                    </Link>
                  </li>
                ))}
              </ol>
            )
          }
        </Loaded>
      </Panel>
      {shown.length > 0 && <HeatMap variables={variables} rows={shown} pathTo={pathTo} />}
    </>
  );
}
