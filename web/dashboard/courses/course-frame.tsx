// A course's heading and tabs, and which of its views each address shows.
import { lazy, Suspense, useMemo, type JSX } from 'react';
import { Link, Route, Switch } from 'wouter';
import { DashboardCourseDocument } from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { count, showTimesIn } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Loaded, Loading, Problem } from '../../ui/states.tsx';
import { LinkTabs } from '../../ui/tabs.tsx';
import { AssignmentForm } from '../assignments/assignment-form.tsx';
import { AssignmentList } from '../assignments/assignment-list.tsx';
import { AssignmentPage } from '../assignments/assignment-page.tsx';
import { AuditPage } from '../audit/audit-log.tsx';
import { Gradebook } from '../gradebook/gradebook.tsx';
import { DeliveryLog } from '../integrations/delivery-log.tsx';
import { Integrations } from '../integrations/integrations.tsx';
import { SyncAlert } from '../lms/sync-alert.tsx';
import { SyncPage } from '../lms/sync-page.tsx';
import { MarkingPage } from '../marking/marking-page.tsx';
import { UnsavedElsewhere } from '../marking/unsaved-notice.tsx';
import { MisconceptionPage } from '../overview/misconception-page.tsx';
import { Overview } from '../overview/overview.tsx';
import { AsOpened } from '../parts/as-opened.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { People } from '../people/people.tsx';
import { RosterImport } from '../people/roster-import.tsx';
import { StudentPage } from '../people/student-page.tsx';
import { Progress } from '../progress/progress.tsx';
import { CopiedWork } from '../similarity/copied-work.tsx';
import {
  assignmentIn,
  CourseContext,
  coursePath,
  COURSES_PATH,
  useCourse,
} from '../state/course.ts';
import { useLiveCourse } from '../state/live-course.ts';
import { OpenWork } from '../work/work-dialog.tsx';
import { CopyCourse } from './copy-course.tsx';
import { CourseSettings } from './course-forms.tsx';
import { DeleteCourse } from './delete-course.tsx';

const COURSE = '/dashboard/courses/:courseId';

const Authoring = lazy(async () => ({
  default: (await import('../authoring/authoring.tsx')).Authoring,
}));

function NoSuchView(): JSX.Element {
  return (
    <Empty title="There is no such page for you in this course">
      <Link href={useCourse().path}>Go to the overview</Link>
    </Empty>
  );
}

function Views(): JSX.Element {
  const course = useCourse();
  const { isInstructor, lms } = course;
  return (
    <Switch>
      <Route path={COURSE} component={Overview} />
      <Route path={`${COURSE}/misconceptions/:id`}>
        {({ id }) => <MisconceptionPage key={id} misconception={id} />}
      </Route>
      <Route path={`${COURSE}/progress`} component={Progress} />
      <Route path={`${COURSE}/gradebook`} component={Gradebook} />
      <Route path={`${COURSE}/assignments`} component={AssignmentList} />
      {isInstructor && (
        <Route path={`${COURSE}/assignments/new`}>
          <AssignmentForm />
        </Route>
      )}
      <Route path={`${COURSE}/assignments/:id/marking/:exercise`}>
        {({ id, exercise }) => {
          const assignment = assignmentIn(course, id);
          return assignment ? (
            <MarkingPage key={id + exercise} assignment={assignment} exercise={exercise} />
          ) : (
            <NoSuchView />
          );
        }}
      </Route>
      <Route path={`${COURSE}/assignments/:id/copied-work/:slug`}>
        {({ id, slug }) => {
          const assignment = assignmentIn(course, id);
          const exercise = assignment?.exercises.find((one) => one.slug === slug);
          return exercise ? (
            <CopiedWork key={id + slug} assignmentId={id} exercise={exercise} />
          ) : (
            <NoSuchView />
          );
        }}
      </Route>
      <Route path={`${COURSE}/assignments/:id/:action?`}>
        {({ id, action }) => {
          const assignment = assignmentIn(course, id);
          if (!assignment) {
            return <NoSuchView />;
          }
          return action === 'edit' && isInstructor ? (
            <AsOpened key={id} latest={assignment}>
              {(opened) => <AssignmentForm assignment={opened} />}
            </AsOpened>
          ) : (
            <AssignmentPage key={id} assignment={assignment} />
          );
        }}
      </Route>
      {isInstructor && (
        <Route path={`${COURSE}/exercises/*?`}>
          <Suspense fallback={<Loading />}>
            <Authoring />
          </Suspense>
        </Route>
      )}
      <Route path={`${COURSE}/people`} component={People} />
      <Route
        path={`${COURSE}/people/import`}
        component={isInstructor ? RosterImport : NoSuchView}
      />
      <Route path={`${COURSE}/people/:userId`}>
        {({ userId }) => <StudentPage key={userId} userId={userId} />}
      </Route>
      {lms && <Route path={`${COURSE}/lms`} component={SyncPage} />}
      {isInstructor && (
        <Route path={`${COURSE}/integrations/:id?`}>
          {({ id }) => (id ? <DeliveryLog key={id} id={id} /> : <Integrations />)}
        </Route>
      )}
      <Route path={`${COURSE}/log`} component={AuditPage} />
      <Route component={NoSuchView} />
    </Switch>
  );
}

function Heading(): JSX.Element {
  const course = useCourse();
  const { id, title, path, students, lms, isInstructor } = course;
  const { launch, isForOneCourse } = useViewer();
  useLiveCourse(id);
  return (
    <div className="stack tight">
      <div className="row spread">
        <div className="row course-name">
          <h1>{title}</h1>
          <span className="quiet">{count(students.totalCount, 'student')}</span>
          <span className="quiet">Times in {course.timeZone}</span>
          {!isInstructor && <Badge>You are an assistant</Badge>}
        </div>
        <div className="row">
          {isInstructor && (
            <DialogButton label="Course settings" className="plain small">
              {(close) => (
                <>
                  <AsOpened latest={course}>
                    {(opened) => <CourseSettings course={opened} onDone={close} />}
                  </AsOpened>
                  {!isForOneCourse && <DeleteCourse />}
                </>
              )}
            </DialogButton>
          )}
          {isInstructor && !isForOneCourse && (
            <DialogButton label="Copy the course" className="plain small">
              {(close) => <CopyCourse onCancel={close} />}
            </DialogButton>
          )}
          {!launch && (
            <Link className="button plain small" href={COURSES_PATH}>
              All courses
            </Link>
          )}
        </div>
      </div>
      <LinkTabs
        label="Course"
        links={[
          { href: path, label: 'Overview' },
          { href: `${path}/progress`, label: 'Progress' },
          { href: `${path}/gradebook`, label: 'Gradebook' },
          { href: `${path}/assignments`, label: 'Assignments' },
          ...(isInstructor ? [{ href: `${path}/exercises`, label: 'Authoring' }] : []),
          { href: `${path}/people`, label: 'People' },
          ...(lms ? [{ href: `${path}/lms`, label: 'LMS sync' }] : []),
          ...(isInstructor ? [{ href: `${path}/integrations`, label: 'Integrations' }] : []),
          { href: `${path}/log`, label: 'Audit log' },
        ]}
      />
    </div>
  );
}

export function CourseFrame({ courseId }: { courseId: string }): JSX.Element {
  const query = useAnswer(DashboardCourseDocument, { courseId }, { ignoresResults: true });
  const found = query.data?.course;
  const course = useMemo(
    () =>
      found && {
        ...found,
        assignments: found.assignments.nodes,
        path: coursePath(found.id),
        isInstructor: found.myRole === 'INSTRUCTOR',
      },
    [found],
  );
  if (!course) {
    return (
      <div className="page stack">
        <Loaded query={query}>{() => <Empty title="There is no such course" />}</Loaded>
        {!query.isPending && <Link href={COURSES_PATH}>All courses</Link>}
      </div>
    );
  }
  showTimesIn(course.timeZone, course.path);
  return (
    <CourseContext value={course}>
      <div className="page dashboard stack loose">
        <Heading />
        <Problem error={query.error} onRetry={query.refetch} />
        {course.lms && <SyncAlert />}
        <UnsavedElsewhere />
        <Views />
        <OpenWork />
      </div>
    </CourseContext>
  );
}
