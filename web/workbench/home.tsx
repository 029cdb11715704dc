// What there is to do, and what to do next.
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { useCatalogue, type Listed } from '../api/catalogue.ts';
import {
  CatalogueDocument,
  WorkbenchCourseDocument,
  WorkbenchLessonDocument,
  WorkbenchProgressDocument,
  WorkbenchReservedDocument,
  type WorkbenchProgressQuery,
} from '../api/operations.generated.ts';
import { refresh, useAnswer } from '../api/queries.ts';
import { useViewer } from '../session/viewer.ts';
import { count, duration } from '../ui/format.ts';
import { useTitle } from '../ui/location.ts';
import { Badge } from '../ui/marks.tsx';
import { Loaded } from '../ui/states.tsx';
import { Markdown, WithCode } from '../ui/text.tsx';
import { Catalogue } from './catalogue.tsx';
import { leftToDo, pathTo, phaseOf, useCoursework, type Coursework } from './coursework.ts';
import { GradeBadge } from './grade.tsx';
import { linkTo, useReserved, type Reserved } from './links.ts';
import { Deadline, LaterDates } from './standing.tsx';

type Progress = WorkbenchProgressQuery['me']['progress'];

const MOST_OVERDUE = 3;

function Habit({ misconception, title, submissions }: Progress['recurring'][number]): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const lesson = useAnswer(WorkbenchLessonDocument, { id: misconception }, { enabled: isOpen });
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <WithCode text={title} /> <span className="quiet">({count(submissions, 'time')})</span>
      </summary>
      {isOpen && (
        <Loaded query={lesson}>
          {(data) => <Markdown text={data.misconception?.lesson ?? ''} topLevel={3} />}
        </Loaded>
      )}
    </details>
  );
}

/** Overdue work that can still earn points goes with the next deadline, and an exam in hand before both. */
function DueNext({ coursework }: { coursework: Coursework[] }): JSX.Element | null {
  const unfinished = coursework.filter((work) => leftToDo(work).length > 0);
  const pressing = [
    ...unfinished.filter((work) => phaseOf(work) === 'late').slice(0, MOST_OVERDUE),
    ...unfinished.filter((work) => phaseOf(work) === 'open').slice(0, 1),
  ].toSorted((left, right) => Number(!left.mySitting) - Number(!right.mySitting));
  return pressing.length === 0 ? null : (
    <section className="card stack tight">
      <h2>Due next</h2>
      {pressing.flatMap((work) =>
        leftToDo(work)
          .slice(0, 1)
          .map(({ slug, title }) => (
            <div key={work.id}>
              <div className="row spread">
                <Link href={pathTo(work, slug)}>{title}</Link>
                {phaseOf(work) === 'late' && <GradeBadge work={work} slug={slug} />}
              </div>
              <Deadline work={work} />
            </div>
          )),
      )}
    </section>
  );
}

function NextSteps({
  progress: { next, recurring, exercises: scores },
  exercises,
  coursework,
  reserved,
}: {
  progress: Progress;
  exercises: Listed[];
  coursework: Coursework[];
  reserved: Reserved[];
}): JSX.Element {
  const isAllPassed = exercises.every(({ slug }) =>
    scores.some(({ exercise, bestScore }) => exercise === slug && bestScore === 1),
  );
  const nothingLeft = isAllPassed
    ? 'You have passed every exercise.'
    : 'Nothing else can be practised just now.';
  const titleOf = (slug: string): string =>
    exercises.find((one) => one.slug === slug)?.title ?? slug;
  return (
    <div className="columns next-steps">
      <DueNext coursework={coursework} />
      <section className="card stack tight">
        <h2>Recommended for you</h2>
        {next && (
          <Link href={linkTo(coursework, reserved, next.exercise)}>{titleOf(next.exercise)}</Link>
        )}
        <span className="quiet">
          <WithCode text={next?.reason ?? nothingLeft} />
        </span>
      </section>
      {recurring.length > 0 && (
        <section className="card stack tight">
          <h2>Has caught you more than once</h2>
          {recurring.slice(0, 3).map((habit) => (
            <Habit key={habit.misconception} {...habit} />
          ))}
        </section>
      )}
    </div>
  );
}

function CommentBadge({ work, slug }: { work: Coursework; slug: string }): JSX.Element | null {
  const comments = work.comments?.filter(({ exercise }) => exercise === slug) ?? [];
  return comments.length === 0 ? null : (
    <Badge tone="accent">{count(comments.length, 'comment')}</Badge>
  );
}

function AssignmentCard({ work }: { work: Coursework }): JSX.Element {
  const { courses } = useViewer();
  const minutes = work.myTerms.timeLimitMinutes;
  return (
    <section className="card stack tight">
      {courses.length > 1 && <small>{courses.find(({ id }) => id === work.courseId)?.title}</small>}
      <h3>{work.title}</h3>
      <Deadline work={work} />
      <LaterDates work={work} />
      {work.exercises.length === 0 && minutes !== null && (
        <Link href={pathTo(work, '')}>Time limit of {duration(minutes)}: read the rules</Link>
      )}
      <ul className="bare exercise-list">
        {work.exercises.map(({ slug, title }) => (
          <li key={slug}>
            <Link href={pathTo(work, slug)}>{title}</Link>
            <CommentBadge work={work} slug={slug} />
            <GradeBadge work={work} slug={slug} />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Home(): JSX.Element {
  useTitle('Exercises');
  const assignments = useCoursework();
  const learning = useAnswer(WorkbenchProgressDocument, {});
  const catalogue = useCatalogue();
  const reservations = useReserved();

  const all = {
    data: assignments.data &&
      learning.data &&
      reservations.data &&
      catalogue.data && {
        coursework: assignments.data,
        progress: learning.data.me.progress,
        exercises: catalogue.data,
        reserved: reservations.data.reservedExercises ?? [],
      },
    error: assignments.error ?? learning.error ?? catalogue.error ?? reservations.error,
    refetch: () =>
      refresh(
        WorkbenchCourseDocument,
        WorkbenchProgressDocument,
        CatalogueDocument,
        WorkbenchReservedDocument,
      ),
  };
  return (
    <div className="page stack loose">
      <h1>Exercises</h1>
      <Loaded query={all}>
        {({ progress, ...listed }) => (
          <>
            <NextSteps progress={progress} {...listed} />
            {listed.coursework.length > 0 && (
              <section className="stack">
                <h2>Assignments</h2>
                <div className="tiles">
                  {listed.coursework.map((work) => (
                    <AssignmentCard key={work.id} work={work} />
                  ))}
                </div>
              </section>
            )}
            <Catalogue scores={progress.exercises} {...listed} />
          </>
        )}
      </Loaded>
    </div>
  );
}
