// The page that a launch opens: one assignment.
import { useCallback, useState, type JSX } from 'react';
import { createRoot } from 'react-dom/client';
import { jsonOf, send, useLoaded, type Session } from './api.ts';
import { ExerciseView } from './exercise.tsx';
import type { Assignment, Grades } from './shapes.ts';
import { SyncPanel } from './sync.tsx';
import { localTime, Problem } from './text.tsx';

async function load(
  session: Session,
): Promise<{ userId: string; role: string; assignment: Assignment; grades: Grades }> {
  const { courseId, assignmentId } = session;
  const [{ id: userId }, { myRole: role }, assignment] = await Promise.all([
    jsonOf<{ id: string }>(send(session, '/me')),
    jsonOf<{ myRole: string }>(send(session, `/courses/${courseId}`)),
    jsonOf<Assignment>(send(session, `/assignments/${assignmentId}`)),
  ]);
  const grades = await jsonOf<Grades>(
    send(session, `/courses/${courseId}/members/${userId}/grades?assignmentId=${assignmentId}`),
  );
  return { userId, role, assignment, grades };
}

function termsOf(
  { myTerms: { dueAt, closesAt, attemptLimit }, latePercentPerDay, counting }: Assignment,
  attempts: number,
): string {
  const terms = [
    dueAt && `Due ${localTime(dueAt)}.`,
    dueAt && latePercentPerDay > 0 && `Late work loses ${latePercentPerDay}% a day.`,
    closesAt && `Closes ${localTime(closesAt)}.`,
    attemptLimit !== null && `You have used ${attempts} of ${attemptLimit} attempts.`,
    `Your ${counting} attempt counts.`,
  ];
  return terms.filter(Boolean).join(' ');
}

function Activity({ session }: { session: Session }): JSX.Element {
  const { value, problem, reload } = useLoaded(useCallback(() => load(session), [session]));
  // Those that have been opened stay in the page, so that switching loses no code.
  const [opened, setOpened] = useState<string[]>([]);
  if (!value) {
    return problem ? <Problem text={problem} /> : <p className="quiet">Loading…</p>;
  }
  const { userId, role, assignment, grades } = value;
  const { exercises, opensAt } = assignment;
  const shown = [...exercises.slice(0, 1).map(({ slug }) => slug), ...opened];
  const current = shown.at(-1);
  const gradeOf = (slug: string | undefined): Grades['grades'][number] | undefined =>
    grades.grades.find(({ exercise }) => exercise === slug);
  const grade = gradeOf(current);

  return (
    <>
      <h1>{assignment.title}</h1>
      {role !== 'student' && <SyncPanel session={session} canAct={role === 'instructor'} />}
      <Problem text={problem} />
      {exercises.length === 0 ? (
        <p>It opens {opensAt && localTime(opensAt)}.</p>
      ) : (
        <p>
          <strong>
            {grades.points} of {grades.maxPoints} points.
          </strong>{' '}
          <span className="quiet">{termsOf(assignment, grade?.attempts ?? 0)}</span>
        </p>
      )}
      {exercises.length > 1 && (
        <nav className="actions" aria-label="Exercises">
          {exercises.map(({ slug, title }) => (
            <button
              key={slug}
              aria-current={slug === current}
              onClick={() => setOpened([...opened, slug])}
            >
              {title} · {gradeOf(slug)?.points ?? '–'}/{gradeOf(slug)?.maxPoints}
            </button>
          ))}
        </nav>
      )}
      {grade?.reason && (
        <p className="panel">
          {grade.status === 'excused'
            ? 'You are excused from this'
            : 'Your teacher has set these points'}
          : {grade.reason}
        </p>
      )}
      {exercises
        .filter(({ slug }) => shown.includes(slug))
        .map(({ slug }) => (
          <div key={slug} hidden={slug !== current}>
            <ExerciseView session={session} userId={userId} slug={slug} onGraded={reload} />
          </div>
        ))}
    </>
  );
}

export function showActivity(main: HTMLElement, session: Session): void {
  createRoot(main).render(<Activity session={session} />);
}
