// How the class is getting on with each exercise and each concept.
import type { JSX } from 'react';
import { Link } from 'wouter';
import {
  DashboardProgressDocument,
  type DashboardProgressQuery,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { count, percent, points } from '../../ui/format.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Meter } from '../../ui/marks.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { AssignmentChoice, Choice, SectionChoice, useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { assignmentIn, useCourse } from '../state/course.ts';
import { Mastery } from './mastery.tsx';

const HARDEST_SHOWN = 3;

type Insight = NonNullable<DashboardProgressQuery['course']>['insights']['exercises'][number];

function ExerciseRow({ insight }: { insight: Insight }): JSX.Element {
  const course = useCourse();
  const { assignmentId, title, attempted, passed, passRate, medianAttemptsToPass } = insight;
  return (
    <tr>
      <th scope="row">
        {title}
        <small>
          <Link href={`${course.path}/gradebook?assignment=${assignmentId}`}>
            {assignmentIn(course, assignmentId)?.title ?? 'Its grades'}
          </Link>
        </small>
      </th>
      <td className="pass-rate">
        {passRate === null ? (
          <span className="quiet">Not tried</span>
        ) : (
          <div className="stack tight">
            <span>
              <strong>{percent(passRate)}</strong>{' '}
              <span className="quiet">
                {passed} of {attempted}
              </span>
            </span>
            <Meter share={passRate} label="Passed" />
          </div>
        )}
      </td>
      <td className="number">{insight.yetToTry}</td>
      <td className="number">
        {medianAttemptsToPass === null ? '–' : points(medianAttemptsToPass)}
      </td>
      <td className="hardest">
        {insight.failingCases.slice(0, HARDEST_SHOWN).map(({ name, studentCount }) => (
          <div key={name}>
            {name} <span className="quiet">({count(studentCount, 'student')})</span>
          </div>
        ))}
      </td>
    </tr>
  );
}

function Exercises({ insights }: { insights: Insight[] }): JSX.Element {
  const [order] = useQueryValue('order');
  // Those that nobody has tried come last.
  const rateOf = ({ passRate }: Insight): number => passRate ?? 2;
  const ordered = order
    ? insights.toSorted((left, right) => rateOf(left) - rateOf(right))
    : insights;
  return (
    <Panel title="Pass rates" note="Among the students who have tried each exercise.">
      {insights.length === 0 ? (
        <Empty title="No exercise has been assigned" />
      ) : (
        <Table
          label="Exercises"
          columns={[
            'Exercise',
            'Passed',
            numbers('Yet to try'),
            numbers('Median tries'),
            'Hardest cases',
          ]}
        >
          {ordered.map((insight) => (
            <ExerciseRow key={`${insight.assignmentId} ${insight.exercise}`} insight={insight} />
          ))}
        </Table>
      )}
    </Panel>
  );
}

export function Progress(): JSX.Element {
  const query = useAnswer(
    DashboardProgressDocument,
    { courseId: useCourse().id, ...useClassFilter() },
    { keepsLast: true },
  );
  useTitle('Progress');
  return (
    <div className="stack">
      <div className="row filters">
        <AssignmentChoice />
        <SectionChoice />
        <Choice
          name="order"
          label="Order"
          usual="As assigned"
          options={[['hardest', 'Hardest first']]}
        />
      </div>
      <Loaded query={query}>
        {({ course }) => (
          <div className="overview">
            <Exercises insights={course?.insights.exercises ?? []} />
            <Mastery concepts={course?.insights.mastery ?? []} />
          </div>
        )}
      </Loaded>
    </div>
  );
}
