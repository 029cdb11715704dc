// An exercise outside any assignment.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { ApiError, present } from '../api/client.ts';
import { WorkbenchExerciseDocument } from '../api/operations.generated.ts';
import { useAnswer } from '../api/queries.ts';
import { useTitle } from '../ui/location.ts';
import { Badge } from '../ui/marks.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { assignmentFor, pathTo, useCoursework, type Coursework } from './coursework.ts';
import { Desk } from './desk.tsx';
import { bringingPractice } from './drafts/from-practice.tsx';
import { reservationOf, useReserved, type Reserved } from './links.ts';

/** It has been withdrawn, or the address is wrong. An assignment keeps what has been withdrawn. */
function NotListed({ slug, coursework }: { slug: string; coursework: Coursework[] }): JSX.Element {
  const holder = coursework.find(({ exercises }) => exercises.some((one) => one.slug === slug));
  return (
    <div className="page">
      <Empty title="This exercise is not open for practice">
        {holder ? (
          <Link href={pathTo(holder, slug)}>Open it in {holder.title}</Link>
        ) : (
          <Link href="/workbench">See the exercises that are</Link>
        )}
      </Empty>
    </div>
  );
}

/** It does not redirect, since a student who meant to practise would then spend an attempt. */
function OnlyInAssignment({ exercise, assignmentId, assignmentTitle }: Reserved): JSX.Element {
  return (
    <div className="page">
      <Empty title="This exercise is not open for practice">
        <p>{assignmentTitle} limits attempts at it, so you can practise it once that has closed.</p>
        {assignmentId ? (
          <>
            <Link href={pathTo({ id: assignmentId }, exercise)}>Open it in {assignmentTitle}</Link>
            <p>
              If you practised it earlier, you can{' '}
              <Link href={bringingPractice(pathTo({ id: assignmentId }, exercise))}>
                take that code along
              </Link>
              .
            </p>
          </>
        ) : (
          <p>To hand it in, open {assignmentTitle} from its own course.</p>
        )}
      </Empty>
    </div>
  );
}

export function Practice({ slug }: { slug: string }): JSX.Element {
  const query = useAnswer(WorkbenchExerciseDocument, { slug }, { ignoresResults: true });
  const coursework = useCoursework().data ?? [];
  const assigned = assignmentFor(coursework, slug);
  const reservation = reservationOf(useReserved().data?.reservedExercises, slug);
  useTitle(query.data?.exercise?.title);
  if (reservation) {
    return <OnlyInAssignment {...reservation} />;
  }
  if (!query.data && query.error instanceof ApiError && query.error.status === 404) {
    return <NotListed slug={slug} coursework={coursework} />;
  }
  return (
    <div className="page wide workspace">
      <Loaded query={query}>
        {({ exercise }) => (
          <>
            <div className="row spread">
              <h1>{present(exercise).title}</h1>
              <Badge>Practice, not graded</Badge>
            </div>
            {assigned && (
              <p className="notice warn">
                Practice earns no points. To earn them,{' '}
                <Link href={bringingPractice(pathTo(assigned, slug))}>
                  do it in {assigned.title}
                </Link>
                .
              </p>
            )}
            <Desk
              key={slug}
              exercise={present(exercise)}
              onward={<Link href="/workbench">See what to do next</Link>}
            />
          </>
        )}
      </Loaded>
    </div>
  );
}
