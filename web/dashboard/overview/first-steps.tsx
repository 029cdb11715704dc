import type { JSX, ReactNode } from 'react';
import { Link } from 'wouter';
import { useSignInMethods, type SignInMethods } from '../../session/methods.ts';
import { count } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Panel } from '../parts/panel.tsx';
import { ClassLinksButton } from '../people/sign-in-links.tsx';
import { useCourse } from '../state/course.ts';

function Step({
  title,
  done,
  action,
  children,
}: {
  title: string;
  done?: string | false;
  action: ReactNode;
  children: ReactNode;
}): JSX.Element {
  return (
    <li className="stack">
      <h3 className="row">
        {title} {done && <Badge tone="good">Done: {done}</Badge>}
      </h3>
      <p className="quiet">{children}</p>
      <div>{action}</div>
    </li>
  );
}

function wayIn(methods: SignInMethods | undefined): string {
  if (methods?.singleSignOnUrl) {
    return 'Students use single sign-on, with the address on your roster. Links work too.';
  }
  return methods?.mail
    ? 'Have a link emailed to each student. They can also ask for one on the sign-in page.'
    : 'There are no passwords. Each student gets a link of their own, which you send by mail merge.';
}

/** Stands in for the overview until a student submits something. */
export function FirstSteps(): JSX.Element {
  const { path, students, assignments, isInstructor } = useCourse();
  const methods = useSignInMethods().data;
  const hasStudents = students.totalCount > 0;
  const hasAssignments = assignments.length > 0;
  const linkTo = (view: string, label: string, isNext: boolean): JSX.Element =>
    isInstructor ? (
      <Link className={isNext ? 'button primary' : 'button'} href={`${path}/${view}`}>
        {label}
      </Link>
    ) : (
      <small>An instructor does this.</small>
    );
  return (
    <Panel
      title="Get the course ready"
      note="When the first attempt comes in, this page shows what to teach next and who is stuck."
    >
      <ol className="bare first-steps">
        <Step
          title="1. Add your students"
          done={hasStudents && count(students.totalCount, 'student')}
          action={linkTo('people/import', 'Import a roster', !hasStudents)}
        >
          Use a CSV file from Canvas, Moodle or a spreadsheet. You see what it would change first.
        </Step>
        <Step
          title="2. Set some work"
          done={hasAssignments && count(assignments.length, 'assignment')}
          action={linkTo('assignments/new', 'Make an assignment', hasStudents && !hasAssignments)}
        >
          Pick exercises, and give them points and a due date.
        </Step>
        <Step
          title="3. Let them in"
          action={hasStudents ? <ClassLinksButton /> : <small>Add your students first.</small>}
        >
          {wayIn(methods)}
        </Step>
      </ol>
    </Panel>
  );
}
