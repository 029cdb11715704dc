// What there is to do, and what to do next.
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { useCatalogue, type Listed } from '../api/catalogue.ts';
import {
  CatalogueDocument,
  WorkbenchCourseDocument,
  WorkbenchLessonDocument,
  WorkbenchProgressDocument,
  type WorkbenchProgressQuery,
} from '../api/operations.generated.ts';
import { refresh, useAnswer } from '../api/queries.ts';
import { useViewer } from '../session/viewer.ts';
import { count, duration } from '../ui/format.ts';
import { useTitle } from '../ui/location.ts';
import { Loaded } from '../ui/states.tsx';
import { Markdown, WithCode } from '../ui/text.tsx';
import { Catalogue, linkTo } from './catalogue.tsx';
import {
  gradeAt,
  leftToDo,
  pathTo,
  phaseOf,
  useCoursework,
  type Coursework,
} from './coursework.ts';
import { Deadline, GradeBadge } from './standing.tsx';

type Progress = WorkbenchProgressQuery['me']['progress'];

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

function NextSteps({
  progress: { next, recurring },
  exercises,
  coursework,
}: {
  progress: Progress;
  exercises: Listed[];
  coursework: Coursework[];
}): JSX.Element {
  const pressing = coursework.find((work) => phaseOf(work) === 'open' && leftToDo(work).length > 0);
  const [due] = pressing ? leftToDo(pressing) : [];
  const titleOf = (slug: string): string =>
    exercises.find((one) => one.slug === slug)?.title ?? slug;
  return (
    <div className="columns next-steps">
      {pressing && due && (
        <section className="card stack tight">
          <h2>Due next</h2>
          <Link href={pathTo(pressing, due.slug)}>{due.title}</Link>
          <Deadline work={pressing} />
        </section>
      )}
      <section className="card stack tight">
        <h2>Recommended for you</h2>
        {next && <Link href={linkTo(coursework, next.exercise)}>{titleOf(next.exercise)}</Link>}
        <span className="quiet">
          <WithCode text={next?.reason ?? 'You have passed every exercise.'} />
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

function AssignmentCard({ work }: { work: Coursework }): JSX.Element {
  const { courses } = useViewer();
  const minutes = work.myTerms.timeLimitMinutes;
  return (
    <section className="card stack tight">
      {courses.length > 1 && <small>{courses.find(({ id }) => id === work.courseId)?.title}</small>}
      <h3>{work.title}</h3>
      <Deadline work={work} />
      {work.exercises.length === 0 && minutes !== null && (
        <Link href={pathTo(work, '')}>Time limit of {duration(minutes)}: read the rules</Link>
      )}
      <ul className="bare exercise-list">
        {work.exercises.map(({ slug, title, points }) => (
          <li key={slug}>
            <Link href={pathTo(work, slug)}>{title}</Link>
            <GradeBadge grade={gradeAt(work, slug)} maxPoints={points} />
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

  const all = {
    data: assignments.data &&
      learning.data &&
      catalogue.data && {
        coursework: assignments.data,
        progress: learning.data.me.progress,
        exercises: catalogue.data,
      },
    error: assignments.error ?? learning.error ?? catalogue.error,
    refetch: () => refresh(WorkbenchCourseDocument, WorkbenchProgressDocument, CatalogueDocument),
  };
  return (
    <div className="page stack loose">
      <h1>Exercises</h1>
      <Loaded query={all}>
        {({ coursework, progress, exercises }) => (
          <>
            <NextSteps progress={progress} exercises={exercises} coursework={coursework} />
            {coursework.length > 0 && (
              <section className="stack">
                <h2>Assignments</h2>
                <div className="tiles">
                  {coursework.map((work) => (
                    <AssignmentCard key={work.id} work={work} />
                  ))}
                </div>
              </section>
            )}
            <Catalogue exercises={exercises} scores={progress.exercises} coursework={coursework} />
          </>
        )}
      </Loaded>
    </div>
  );
}
