// An exercise as part of an assignment, with its dates, attempts and points.
import type { JSX } from 'react';
import { Link, Redirect } from 'wouter';
import { useCatalogue } from '../api/catalogue.ts';
import { present } from '../api/client.ts';
import {
  WorkbenchAssignmentDocument,
  type WorkbenchAssignmentQuery,
} from '../api/operations.generated.ts';
import { useAnswer } from '../api/queries.ts';
import { count } from '../ui/format.ts';
import { useTitle } from '../ui/location.ts';
import { Badge } from '../ui/marks.tsx';
import { Loaded } from '../ui/states.tsx';
import { allowanceAt } from './allowance.ts';
import { NotBegun } from './begin.tsx';
import {
  attemptsLeft,
  gradeAt,
  hasFullPoints,
  leftToDo,
  pathTo,
  phaseOf,
  type Coursework,
} from './coursework.ts';
import { Desk } from './desk.tsx';
import {
  GradeBadge,
  GradeNote,
  isSetAside,
  MarkNote,
  OwnAttemptMarks,
  warningOfLoss,
} from './grade.tsx';
import { Deadline, useTick } from './standing.tsx';
import { termsOf } from './terms.ts';
import { TimeLeft } from './time-left.tsx';

type Assignment = NonNullable<WorkbenchAssignmentQuery['assignment']>;

function Closed({ slug }: { slug: string }): JSX.Element {
  const isListed = useCatalogue().data?.some((one) => one.slug === slug);
  return (
    <p className="notice warn">
      This assignment has closed. Ask for an extension
      {isListed ? (
        <>
          , or <Link href={`/workbench/practice/${slug}`}>practise the exercise</Link> for no
          points.
        </>
      ) : (
        '. You can still run your code.'
      )}
    </p>
  );
}

function Standing({ work, slug }: { work: Coursework; slug: string }): JSX.Element | null {
  if (isSetAside(work, slug)) {
    return null;
  }
  if (work.mySitting?.secondsLeft === 0) {
    return (
      <p className="notice">
        Your time is over. What you submitted before the end counts.
        {gradeAt(work, slug)?.isWithheld &&
          ' Your results appear here once it has closed for everyone.'}
      </p>
    );
  }
  if (phaseOf(work) === 'closed') {
    return <Closed slug={slug} />;
  }
  return attemptsLeft(work, slug) === 0 ? (
    <p className="notice warn">You have used all your attempts. You can still run your code.</p>
  ) : null;
}

function Opened({
  assignment,
  slug,
}: {
  assignment: Assignment;
  slug: string | undefined;
}): JSX.Element {
  const work: Coursework = {
    ...assignment,
    grades: assignment.course?.me?.grades.grades ?? [],
    outlooks: assignment.course?.myOutlooks ?? [],
  };
  const isStudent = assignment.course?.myRole === 'STUDENT';
  // A student is shown only their own. Its reason may be private, so it is kept out of the heading.
  const [extension] = isStudent ? assignment.extensions.nodes : [];
  const extended = extension && (
    <p className="notice">
      You have an extension{extension.reason ? `: ${extension.reason}` : '.'}
    </p>
  );
  const current = assignment.exercises.find((one) => one.slug === slug);
  const [first = work.exercises[0]] = leftToDo(work);
  useTick();
  useTitle(current?.title ?? work.title);
  if (!first) {
    return <NotBegun work={work} notes={extended} />;
  }
  if (!current) {
    return <Redirect to={pathTo(work, first.slug)} replace />;
  }

  const next = leftToDo(work).find((one) => one.slug !== current.slug);
  const left = attemptsLeft(work, current.slug);
  return (
    <>
      <div className="row spread">
        <div>
          <h1>{current.title}</h1>
          <p className="quiet">
            {work.title !== current.title && `${work.title} · `}
            <Deadline work={work} />
            {extension && ' · With your extension'}
          </p>
        </div>
        <span className="row">
          {work.mySitting && <TimeLeft assignmentId={work.id} />}
          {isStudent && left < Infinity && <Badge>{count(left, 'attempt')} left</Badge>}
          {isStudent ? (
            <GradeBadge work={work} slug={current.slug} />
          ) : (
            <Badge>Staff trial, not graded</Badge>
          )}
        </span>
      </div>
      {work.exercises.length > 1 && (
        <nav className="row siblings" aria-label="Exercises of this assignment">
          {work.exercises.map((one, index) => (
            <Link
              key={one.slug}
              className="button small"
              href={pathTo(work, one.slug)}
              aria-current={one.slug === slug ? 'page' : undefined}
            >
              {index + 1}. {one.title}
              {hasFullPoints(gradeAt(work, one.slug)) && (
                <span className="good" role="img" aria-label="full points">
                  ✓
                </span>
              )}
            </Link>
          ))}
        </nav>
      )}
      <GradeNote work={work} slug={current.slug} />
      {isStudent && <MarkNote work={work} slug={current.slug} />}
      {isStudent && <Standing work={work} slug={current.slug} />}
      <Desk
        key={work.id + current.slug}
        exercise={current.exercise}
        assignmentId={work.id}
        terms={
          <>
            <p className="quiet">{termsOf(work).join(' ')}</p>
            {extended}
          </>
        }
        onward={
          next ? (
            <Link href={pathTo(work, next.slug)}>Go on to {next.title}</Link>
          ) : (
            <Link href="/workbench">See what to do next</Link>
          )
        }
        marksFor={(id) => <OwnAttemptMarks work={work} slug={current.slug} id={id} />}
        allowance={allowanceAt(work, current.slug)}
        caution={warningOfLoss(work, current.slug)}
      />
    </>
  );
}

export function AssignedExercise({
  assignmentId,
  slug,
}: {
  assignmentId: string;
  slug: string | undefined;
}): JSX.Element {
  const query = useAnswer(WorkbenchAssignmentDocument, { id: assignmentId });
  return (
    <div className="page wide workspace">
      <Loaded query={query}>
        {({ assignment }) => <Opened assignment={present(assignment)} slug={slug} />}
      </Loaded>
    </div>
  );
}
