// What the dashboard opens on: what to teach next, and who needs help now.
import type { JSX } from 'react';
import {
  DashboardLatestDocument,
  DashboardPeriodsDocument,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Loaded } from '../../ui/states.tsx';
import { AssignmentChoice, SectionChoice, useClassFilter } from '../parts/filters.tsx';
import { useCourse } from '../state/course.ts';
import { FirstSteps } from './first-steps.tsx';
import { Latest, LATEST_REFRESH_MS } from './latest.tsx';
import { Launched } from './launched.tsx';
import { Misconceptions } from './misconceptions.tsx';
import { daysOf, isPeriod, PERIODS, type Period } from './periods.ts';
import { Stuck } from './stuck.tsx';

function Insights(): JSX.Element {
  const { id: courseId, timeZone } = useCourse();
  const [asked, ask] = useQueryValue('period');
  const chosen = isPeriod(asked) ? asked : undefined;
  const recent = useAnswer(
    DashboardPeriodsDocument,
    {
      courseId,
      ...useClassFilter(),
      monday: daysOf('this-week', timeZone).since,
      lastMonday: daysOf('last-week', timeZone).since,
    },
    { enabled: !chosen, keepsLast: true },
  );
  // On a Monday morning this week is empty, so the view falls back on what there is.
  const { thisWeek, lastWeek } = recent.data?.course?.insights ?? {};
  const earlier: Period = lastWeek?.nodes.length === 0 ? 'all' : 'last-week';
  const fallback = !chosen && thisWeek?.nodes.length === 0 ? earlier : undefined;
  const period = chosen ?? fallback ?? 'this-week';
  const charts = <Misconceptions period={period} isFallback={fallback !== undefined} />;

  return (
    <div className="stack">
      <div className="row filters">
        <select aria-label="Period" value={period} onChange={({ target }) => ask(target.value)}>
          {Object.entries(PERIODS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
        <AssignmentChoice />
        <SectionChoice />
      </div>
      <div className="overview">
        <div className="stack">
          {chosen ? charts : <Loaded query={recent}>{() => charts}</Loaded>}
        </div>
        <div className="stack">
          <Stuck />
          <Latest />
        </div>
      </div>
    </div>
  );
}

export function Overview(): JSX.Element {
  const { id: courseId, title, lms } = useCourse();
  const latest = useAnswer(
    DashboardLatestDocument,
    { courseId },
    { refetchInterval: LATEST_REFRESH_MS },
  );
  useTitle(title);
  return (
    <>
      <Launched />
      <Loaded query={latest}>
        {({ course }) =>
          course?.submissions.nodes.length === 0 && !lms ? <FirstSteps /> : <Insights />
        }
      </Loaded>
    </>
  );
}
