// One misconception: its lesson, and the students and code behind its count.
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import {
  DashboardCaughtDocument,
  DashboardLessonDocument,
} from '../../api/operations.generated.ts';
import { useAnswer, usePages } from '../../api/queries.ts';
import { Attempts } from '../../attempts/attempts.tsx';
import { Highlighted } from '../../ui/highlighted.tsx';
import { useQueryValue, useTitle, withQuery } from '../../ui/location.ts';
import { Empty, Loaded, ShowMore } from '../../ui/states.tsx';
import { Markdown, WithCode } from '../../ui/text.tsx';
import { AttemptNote } from '../parts/attempt-note.tsx';
import { useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { assignmentIn, exerciseTitle, useCourse } from '../state/course.ts';
import { WorkLink } from '../work/work-link.tsx';
import { daysOf, isPeriod, PERIODS, type Period } from './periods.ts';

const NOBODY = { nodes: [], pageInfo: { hasNextPage: false, endCursor: null } };

function Sample({ title, code }: { title: string; code?: string | null }): JSX.Element | null {
  return code ? (
    <figure className="stack tight">
      <figcaption>{title}</figcaption>
      <pre>
        <Highlighted code={code.trimEnd()} />
      </pre>
    </figure>
  ) : null;
}

function Lesson({ misconception }: { misconception: string }): JSX.Element {
  const query = useAnswer(DashboardLessonDocument, { id: misconception });
  useTitle(query.data?.misconception?.title);
  return (
    <Loaded query={query}>
      {({ misconception: entry }) =>
        entry && (
          <section className="card stack lesson-card" aria-label="The lesson">
            <h2>
              <WithCode text={entry.title} />
            </h2>
            <Markdown text={entry.lesson} topLevel={3} />
            {entry.faulty.length > 0 && (
              <details>
                <summary>Programs to show in class</summary>
                <div className="columns">
                  <Sample title="With the mistake" code={entry.faulty[0]} />
                  <Sample title="Alike, and right" code={entry.correct} />
                </div>
              </details>
            )}
          </section>
        )
      }
    </Loaded>
  );
}

function Caught({ misconception, period }: { misconception: string; period: Period }): JSX.Element {
  const course = useCourse();
  const filter = useClassFilter();
  const [exercise] = useQueryValue('exercise');
  const [chosenId, choose] = useQueryValue('student');
  const list = usePages(
    DashboardCaughtDocument,
    { courseId: course.id, misconception, exercise, ...filter, ...daysOf(period, course.timeZone) },
    (answer) => present(answer.course).insights.misconceptions.nodes[0]?.students ?? NOBODY,
  );
  const caught = (list.data ?? []).flatMap(({ name, submissions }) =>
    submissions.nodes.map((latest) => ({ ...latest, name })),
  );
  // The list grows as results come, which must not swap the code that is being read.
  const [firstId, setFirstId] = useState<string>();
  if (firstId === undefined && caught[0]) {
    setFirstId(caught[0].userId);
  }
  const chosen = caught.find(({ userId }) => userId === (chosenId ?? firstId)) ?? caught[0];
  const scope = [
    PERIODS[period],
    assignmentIn(course, filter.assignmentId)?.title,
    exercise && exerciseTitle(course, exercise),
    course.sections.find(({ id }) => id === filter.sectionId)?.name,
  ];

  return (
    <Panel title="Who it caught" note={scope.filter(Boolean).join(' · ')}>
      <Loaded query={list}>
        {() =>
          chosen ? (
            <div className="caught">
              <div className="stack">
                <ul className="bare">
                  {caught.map((one) => (
                    <li key={one.userId}>
                      <button aria-pressed={one === chosen} onClick={() => choose(one.userId)}>
                        {one.name}
                        <AttemptNote exercise={one.exercise} time={one.receivedAt} />
                      </button>
                    </li>
                  ))}
                </ul>
                <ShowMore list={list} />
              </div>
              <div className="stack">
                <p className="row spread">
                  <strong>
                    {chosen.name}: {exerciseTitle(course, chosen.exercise)}
                  </strong>
                  <WorkLink work={chosen}>See the grade</WorkLink>
                </p>
                <Attempts
                  key={chosen.id}
                  userId={chosen.userId}
                  exercise={chosen.exercise}
                  assignmentId={chosen.assignmentId ?? undefined}
                  submissionId={chosen.id}
                />
              </div>
            </div>
          ) : (
            <Empty title="Nobody, in this period" />
          )
        }
      </Loaded>
    </Panel>
  );
}

export function MisconceptionPage({ misconception }: { misconception: string }): JSX.Element {
  const { path } = useCourse();
  const { assignmentId: assignment, sectionId: section } = useClassFilter();
  const [asked] = useQueryValue('period');
  const period = isPeriod(asked) ? asked : 'all';
  return (
    <div className="stack">
      <p>
        <Link href={withQuery(path, { period, assignment, section })}>Back to the overview</Link>
      </p>
      <Lesson misconception={misconception} />
      <Caught misconception={misconception} period={period} />
    </div>
  );
}
