// A student's assignments, and where each stands. The server decides; this only says what to expect.
import { useQueries } from '@tanstack/react-query';
import { ask, present } from '../api/client.ts';
import {
  WorkbenchCourseDocument,
  type WorkbenchAssignmentPartsFragment,
  type WorkbenchGradeFragment as Grade,
  type WorkbenchOutlookFragment as Outlook,
} from '../api/operations.generated.ts';
import { phaseNow, type Phase } from '../api/phase.ts';
import { useViewer } from '../session/viewer.ts';

export type Coursework = WorkbenchAssignmentPartsFragment & {
  grades: Grade[];
  outlooks: Outlook[];
  /** Only the list of all assignments asks for these. */
  comments?: { exercise: string }[];
};

export function phaseOf({ opensAt, myTerms, mySitting, canBegin, outlooks }: Coursework): Phase {
  // The server's word goes before this browser's clock.
  const next = outlooks.find(({ nextAttempt }) => nextAttempt)?.nextAttempt;
  if (next) {
    return next.daysLate > 0 ? 'late' : 'open';
  }
  if (mySitting?.secondsLeft === 0 || outlooks.some((one) => one.attemptsLeft !== 0)) {
    return 'closed';
  }
  if (mySitting || canBegin) {
    return phaseNow({ dueAt: myTerms.dueAt, opensAt: null, closesAt: null });
  }
  return phaseNow({ ...myTerms, opensAt });
}

export function gradeAt({ grades }: Coursework, slug: string): Grade | undefined {
  return grades.find(({ exercise }) => exercise === slug);
}

/** Staff have none. */
export function outlookAt({ outlooks }: Coursework, slug: string): Outlook | undefined {
  return outlooks.find(({ exercise }) => exercise === slug);
}

/** What a tick means. An exercise that is worth nothing must have been passed. */
export function hasFullPoints(grade: Grade | undefined): boolean {
  return (
    grade !== undefined && grade.points === grade.maxPoints && (grade.maxPoints > 0 || grade.passed)
  );
}

/** It may be done, but an exam does not tell yet. */
export function isHandedIn(grade: Grade | undefined): boolean {
  return grade !== undefined && grade.isWithheld && grade.attempts > 0;
}

/** Those that still wait for their grade are taken off already. */
export function attemptsLeft(work: Coursework, slug: string): number {
  return outlookAt(work, slug)?.attemptsLeft ?? Infinity;
}

function isLeftToDo(work: Coursework, slug: string): boolean {
  const [grade, next] = [gradeAt(work, slug), outlookAt(work, slug)?.nextAttempt];
  if (!next) {
    // Staff who try an assignment are led through all of it.
    return next === undefined;
  }
  const isForNoPoints = grade?.maxPoints === 0 && grade.reason === null;
  return isForNoPoints ? !grade.passed && next.daysLate === 0 : next.canRaise;
}

/** The exercises that can still earn points. Those whose points are to come go last. */
export function leftToDo(work: Coursework): Coursework['exercises'] {
  const rank = (slug: string): number => Number(isHandedIn(gradeAt(work, slug)));
  return work.exercises
    .filter(({ slug }) => isLeftToDo(work, slug))
    .toSorted((left, right) => rank(left.slug) - rank(right.slug));
}

export function pathTo({ id }: Pick<Coursework, 'id'>, slug: string): string {
  return `/workbench/assignments/${id}/${slug}`;
}

/** Where an exercise can still earn points, that is where a link to it goes. */
export function assignmentFor(coursework: Coursework[], slug: string): Coursework | undefined {
  return coursework.find((work) => leftToDo(work).some((one) => one.slug === slug));
}

/** What is open comes first, by its deadline, and what is closed comes last. */
function byUrgency(left: Coursework, right: Coursework): number {
  const rank = (work: Coursework): number =>
    ['open', 'late', 'upcoming', 'closed'].indexOf(phaseOf(work));
  const due = ({ myTerms: { dueAt, closesAt }, mySitting }: Coursework): number =>
    Date.parse((mySitting ? closesAt : (dueAt ?? closesAt)) ?? '9999');
  return rank(left) - rank(right) || (phaseOf(left) === 'open' ? 1 : -1) * (due(left) - due(right));
}

/** Across the courses that the viewer studies. */
export function useCoursework(): {
  data: Coursework[] | undefined;
  error: Error | null;
  refetch: () => void;
} {
  const studied = useViewer().courses.filter(({ myRole }) => myRole === 'STUDENT');
  return useQueries({
    queries: studied.map(({ id }) => ({
      queryKey: ['WorkbenchCourse', id],
      async queryFn(): Promise<Coursework[]> {
        const { assignments, myOutlooks, myComments, me } = present(
          (await ask(WorkbenchCourseDocument, { id })).course,
        );
        return assignments.nodes.map((assignment) => ({
          ...assignment,
          grades:
            me?.grades.grades.filter(({ assignmentId }) => assignmentId === assignment.id) ?? [],
          outlooks: myOutlooks.filter(({ assignmentId }) => assignmentId === assignment.id),
          comments: myComments.filter(({ assignmentId }) => assignmentId === assignment.id),
        }));
      },
    })),
    combine: (results) => ({
      data: results.every(({ data }) => data)
        ? results.flatMap(({ data }) => data ?? []).toSorted(byUrgency)
        : undefined,
      error: results.find(({ error }) => error)?.error ?? null,
      refetch: () => results.forEach(({ refetch }) => void refetch()),
    }),
  });
}
