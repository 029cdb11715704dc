import type { JSX } from 'react';
import { Link } from 'wouter';
import { useViewer } from '../../session/viewer.ts';
import { summaryOf } from '../parts/terms.ts';
import { assignmentIn, useCourse } from '../state/course.ts';

/** The activity that was opened in the LMS. */
export function Launched(): JSX.Element | null {
  const course = useCourse();
  const assignment = assignmentIn(course, useViewer().launch?.assignmentId);
  return assignment ? (
    <section className="card row spread" aria-label="This activity">
      <div className="panel-title">
        <h2>{assignment.title}</h2>
        <small>This activity · {summaryOf(assignment)}</small>
      </div>
      <div className="row">
        <Link className="button primary" href={`/workbench/assignments/${assignment.id}`}>
          Try it as a student
        </Link>
        <Link className="button" href={`${course.path}/gradebook?assignment=${assignment.id}`}>
          Its grades
        </Link>
        <Link className="button" href={`${course.path}/assignments/${assignment.id}`}>
          Its terms
        </Link>
      </div>
    </section>
  ) : null;
}
